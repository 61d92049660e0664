/* Answers DIMACS and iCNF. Clauses go to the solver as they are read, and each query is answered
 * before the next line is looked at. */
#include "watchsat/formula.h"

#include "common/solver.h"
#include "common/stop.h"
#include "watchsat/answer.h"
#include "watchsat/enumerate.h"

static void add_xor(struct formula *formula) {
  /* A checker could not tell that the clauses in a proof stand for the file's lines. */
  if (formula->reader->xors == 1) job_refuse_proofs(formula->job, "XOR lines");
  const struct literal_list *literals = &formula->reader->literals;
  if (watch_add_xor(formula->job->solver, literals->items, literals->count))
    solver_check(formula->job->solver);
}

static watch_result find_model(struct formula *formula) {
  watch_solver *solver = formula->job->solver;
  watch_result result = watch_solve(solver);
  if (result == WATCH_UNKNOWN) solver_check(solver);
  answer_print_result(result);
  if (result == WATCH_SAT && !formula->job->no_model)
    answer_print_model(solver, &formula->mentioned, formula_declared(formula));
  return result;
}

/* Solves under the literals that were read last. */
static watch_result answer_query(struct formula *formula) {
  struct job *job = formula->job;
  const struct literal_list *assumptions = &formula->reader->literals;
  job->query = formula->reader->queries;
  if (job->all) formula_choose_enumerated(formula);
  for (size_t index = 0; index < assumptions->count; index++)
    watch_assume(job->solver, assumptions->items[index]);
  watch_result result =
      job->all ? enumerate_models(job, &formula->enumerated, NULL) : find_model(formula);
  if (result == WATCH_UNSAT && job->core) answer_print_core(job->solver, assumptions);
  answer_flush();
  return result;
}

static watch_result answer_items(struct formula *formula) {
  struct dimacs_reader *reader = formula->reader;
  watch_result result = WATCH_UNKNOWN;
  for (enum dimacs_item item; (item = dimacs_next(reader)) != DIMACS_END;) {
    formula_mention(formula);
    if (item == DIMACS_CLAUSE) {
      formula_add_clause(formula, reader->literals.items, reader->literals.count);
    } else if (item == DIMACS_XOR) {
      add_xor(formula);
    } else {
      result = answer_query(formula);
      if (result == WATCH_UNKNOWN || (formula->job->all && stop_requested())) return result;
    }
  }
  /* A file without queries asks about its clauses alone. */
  return reader->queries > 0 || !input_ok(reader->input) ? result : answer_query(formula);
}

watch_result clauses_answer(struct job *job, struct dimacs_reader *reader) {
  struct formula formula = {.job = job, .reader = reader};
  watch_result result = answer_items(&formula);
  formula_release(&formula);
  return result;
}
