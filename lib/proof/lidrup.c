/* The lines of LIDRUP that IDRUP lacks or has in another form: those with ids. */
#include "proof/proof.h"

static void put_antecedents(struct output *output, const watch_step *step) {
  watch__put_byte(output, ' ');
  for (size_t i = 0; i < step->antecedent_count; i++)
    watch__put_number(output, step->antecedents[i]);
  watch__put_byte(output, '0');
}

void watch__write_lidrup(struct proof *proof, const watch_step *step) {
  struct output *output = &proof->steps;
  if (step->kind == WATCH_STEP_CONCLUDED) {
    watch__put_text(output, "s UNSATISFIABLE\nu ");
    watch__put_literals(proof, output, proof->literals.at, proof->literals.size);
    put_antecedents(output, step);
  } else if (step->kind == WATCH_STEP_DELETED) {
    watch__put_text(output, "d ");
    watch__put_number(output, step->id);
    watch__put_byte(output, '0');
  } else {
    watch__put_text(output, step->kind == WATCH_STEP_ADDED ? "i " : "l ");
    watch__put_number(output, step->id);
    watch__put_literals(proof, output, step->literals, step->literal_count);
    if (step->kind != WATCH_STEP_ADDED) put_antecedents(output, step);
  }
  watch__put_byte(output, '\n');
}
