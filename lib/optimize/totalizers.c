/* Totalizers (Bailleux and Boufkhad, CP 2003) count true literals in unary, by a tree of clauses.
 * Their outputs are built only as they are asked for (Martins, Joshi, Manquinho and Lynce, CP
 * 2014). Unlike a cardinality constraint, they give conflict analysis a variable for each partial
 * count. */
#include "optimize/cores.h"

static void add_tally(struct cores *cores, struct tally tally) {
  struct memory *memory = &engine_of_cores(cores)->memory;
  if (cores->tallies.size >= UINT32_MAX)
    watch__reach_limit(memory, "the totalizers of an optimisation are limited to 2^32 nodes");
  tally.first_output = cores->outputs.size;
  RESERVE(memory, cores->outputs, tally.inputs);
  cores->outputs.size += tally.inputs;
  PUSH(memory, cores->tallies, tally);
}

uint32_t watch__new_totalizer(struct cores *cores, struct wide weight) {
  uint32_t first = (uint32_t)cores->tallies.size;
  for (size_t i = 0; i < cores->core.size; i++) {
    add_tally(cores, (struct tally){.inputs = 1, .built = 1});
    LAST(cores->outputs) = cores->softs.at[cores->core.at[i]].literal;
  }
  for (uint32_t left = first; left + 1 < cores->tallies.size; left += 2) {
    uint32_t inputs = cores->tallies.at[left].inputs + cores->tallies.at[left + 1].inputs;
    add_tally(cores, (struct tally){.left = left, .right = left + 1, .inputs = inputs});
  }
  struct totalizer totalizer = {weight, first, (uint32_t)cores->tallies.size - 1};
  PUSH(&engine_of_cores(cores)->memory, cores->totalizers, totalizer);
  return (uint32_t)cores->totalizers.size - 1;
}

static literal tally_output(const struct cores *cores, uint32_t tally, uint32_t count) {
  return cores->outputs.at[cores->tallies.at[tally].first_output + count - 1];
}

static void build_output(struct cores *cores, struct tally *tally) {
  struct formula *formula = &cores->worker->copy.formula;
  struct memory *memory = &formula->engine.memory;
  uint32_t count = ++tally->built;
  literal output = positive(watch__new_helper(formula));
  cores->outputs.at[tally->first_output + count - 1] = output;
  for (uint32_t left = 0; left <= min32(count, cores->tallies.at[tally->left].inputs); left++) {
    uint32_t right = count - left;
    if (right > cores->tallies.at[tally->right].inputs) continue;
    if (left) PUSH(memory, formula->staged, negated(tally_output(cores, tally->left, left)));
    if (right) PUSH(memory, formula->staged, negated(tally_output(cores, tally->right, right)));
    PUSH(memory, formula->staged, output);
    PUSH(memory, formula->staged, NO_LITERAL);
  }
  spend_ticks(&formula->engine, 1 + count / 4);
}

literal watch__totalizer_output(struct cores *cores, uint32_t number, uint32_t count) {
  const struct totalizer *totalizer = &cores->totalizers.at[number];
  if (count > cores->tallies.at[totalizer->root].inputs) return NO_LITERAL;
  for (uint32_t i = totalizer->first_tally; i <= totalizer->root; i++) {
    struct tally *tally = &cores->tallies.at[i];
    while (tally->built < min32(count, tally->inputs)) build_output(cores, tally);
  }
  spend_ticks(engine_of_cores(cores), (totalizer->root - totalizer->first_tally) / 2);
  return tally_output(cores, totalizer->root, count);
}
