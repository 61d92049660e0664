/* Answers DIMACS and iCNF. Clauses go to the solver as they are read, and each query is answered
 * before the next line is looked at. */
#include "watchsat/job.h"

#include "common/solver.h"
#include "common/stop.h"
#include "formats/dimacs.h"
#include "watchsat/answer.h"
#include "watchsat/enumerate.h"

#include <stdlib.h>

struct formula {
  struct job *job;
  struct dimacs_reader reader;
  struct variables mentioned;
};

static uint64_t declared_variables(const struct formula *formula) {
  return formula->reader.has_counts ? formula->reader.declared_variables : 0;
}

/* A series of queries may mention a chosen variable only later. */
static struct literal_list list_projection(struct formula *formula) {
  uint64_t largest = (uint64_t)variables_largest(&formula->mentioned);
  if (largest < declared_variables(formula)) largest = declared_variables(formula);
  if (largest > INT32_MAX || formula->reader.queries > 0) largest = INT32_MAX;
  struct projection_range range = {.largest = (int32_t)largest,
                                   .most = variables_count(&formula->mentioned) +
                                           MOST_UNMENTIONED_LISTED};
  return enumerate_parse_projection(formula->job->projection, range);
}

static struct literal_list list_declared_and_mentioned(struct formula *formula) {
  uint64_t declared = declared_variables(formula);
  if (declared > INT32_MAX ||
      declared > variables_count(&formula->mentioned) + MOST_UNMENTIONED_LISTED)
    enumerate_refuse_header();
  for (int64_t number = 1; number <= (int64_t)declared; number++)
    variables_add(&formula->mentioned, &(int32_t){(int32_t)number}, 1);
  struct literal_list variables = {0};
  variables_list_mentioned(&formula->mentioned, &variables);
  return variables;
}

static watch_result find_all_models(struct formula *formula) {
  struct literal_list variables =
      formula->job->projection ? list_projection(formula) : list_declared_and_mentioned(formula);
  watch_result result = enumerate_models(formula->job, &variables, NULL);
  free(variables.items);
  return result;
}

static watch_result find_model(struct formula *formula) {
  watch_solver *solver = formula->job->solver;
  watch_result result = watch_solve(solver);
  if (result == WATCH_UNKNOWN) solver_check(solver);
  answer_print_result(result);
  if (result == WATCH_SAT && !formula->job->no_model)
    answer_print_model(solver, &formula->mentioned, declared_variables(formula));
  return result;
}

/* Solves under the literals that were read last. */
static watch_result answer_query(struct formula *formula) {
  struct job *job = formula->job;
  const struct literal_list *assumptions = &formula->reader.literals;
  job->query = formula->reader.queries;
  for (size_t index = 0; index < assumptions->count; index++)
    watch_assume(job->solver, assumptions->items[index]);
  watch_result result = job->all ? find_all_models(formula) : find_model(formula);
  if (result == WATCH_UNSAT && job->core) answer_print_core(job->solver, assumptions);
  answer_flush();
  return result;
}

static watch_result answer_items(struct formula *formula) {
  struct job *job = formula->job;
  struct dimacs_reader *reader = &formula->reader;
  const struct literal_list *literals = &reader->literals;
  watch_result result = WATCH_UNKNOWN;
  for (enum dimacs_item item = dimacs_next(reader); item != DIMACS_END;
       item = dimacs_next(reader)) {
    if (job->all || !job->no_model)
      variables_add(&formula->mentioned, literals->items, literals->count);
    if (item == DIMACS_QUERY) {
      result = answer_query(formula);
      if (result == WATCH_UNKNOWN || (job->all && stop_requested())) return result;
    } else if (watch_add_clause(job->solver, literals->items, literals->count)) {
      solver_check(job->solver);
    }
  }
  /* A file without queries asks about its clauses alone. */
  return reader->queries > 0 || !input_ok(reader->input) ? result : answer_query(formula);
}

watch_result clauses_answer(struct job *job, struct input *input) {
  struct formula formula = {.job = job};
  dimacs_start(&formula.reader, input);
  watch_result result = answer_items(&formula);
  dimacs_release(&formula.reader);
  variables_release(&formula.mentioned);
  return result;
}
