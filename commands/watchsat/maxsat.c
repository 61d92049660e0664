/* Answers WCNF. Each soft clause gets a relaxation literal, which is true where the clause is
 * false, and watch_optimize minimises the weighted sum of those. */
#include "watchsat/formula.h"

#include "formats/wcnf.h"
#include "watchsat/answer.h"
#include "watchsat/enumerate.h"
#include "watchsat/optimum.h"

/* Adds the hard clauses, holds the soft ones back, and gives each of those a term without a
 * literal. Returns whether the whole input was read. */
static bool read_clauses(struct formula *formula, struct opb_sum *objective) {
  struct dimacs_reader *reader = formula->reader;
  int64_t weight = 0;
  for (enum wcnf_item item; (item = wcnf_next(reader, &weight)) != WCNF_END;) {
    formula_mention(formula);
    if (item == WCNF_HARD) {
      formula_add_clause(formula, reader->literals.items, reader->literals.count);
    } else if (weight > 0) {
      formula_hold(formula);
      opb_append_term(objective, weight, 0);
    }
  }
  return input_ok(reader->input);
}

/* The literal is true exactly if the clause is false. One direction would do for the optimum, but
 * the "o" line of any other model could then count a clause that the model satisfies.
 * The array has room for one more literal. */
static int32_t relax(struct formula *formula, int32_t *clause, size_t length) {
  if (length == 1) return -clause[0];
  int32_t relaxation = formula_new_helper(formula);
  clause[length] = relaxation;
  formula_add_clause(formula, clause, length + 1);
  for (size_t index = 0; index < length; index++)
    formula_add_clause(formula, (int32_t[]){-relaxation, -clause[index]}, 2);
  return relaxation;
}

static watch_result find_best_model(struct formula *formula, struct opb_sum *objective) {
  size_t start = 0;
  for (size_t term = 0; term < objective->literals.count; term++) {
    size_t length = formula_held_length(formula, start);
    objective->literals.items[term] = relax(formula, formula->held.items + start, length);
    start += length + 1;
  }
  struct job *job = formula->job;
  watch_result result = optimum_find(job, WATCH_MINIMIZE, objective);
  if (answer_has_model(result) && !job->no_model)
    answer_print_bits(job->solver, &formula->mentioned, formula_declared(formula));
  return result;
}

static watch_result find_all_models(struct formula *formula, const struct opb_sum *objective) {
  formula_choose_enumerated(formula);
  if (objective->literals.count > 0) puts("c the soft clauses are ignored");
  return enumerate_models(formula->job, &formula->enumerated, NULL);
}

watch_result maxsat_answer(struct job *job, struct dimacs_reader *reader) {
  job_refuse_proofs(job, "the costs of WCNF");
  struct formula formula = {.job = job, .reader = reader};
  struct opb_sum objective = {0};
  watch_result result = WATCH_UNKNOWN;
  if (read_clauses(&formula, &objective))
    result =
        job->all ? find_all_models(&formula, &objective) : find_best_model(&formula, &objective);
  answer_flush();
  opb_release_sum(&objective);
  formula_release(&formula);
  return result;
}
