/* Answers OPB and WBO: decides it, optimises it or lists its models. */
#include "watchsat/job.h"

#include "common/memory.h"
#include "common/solver.h"
#include "formats/opb.h"
#include "watchsat/answer.h"
#include "watchsat/enumerate.h"
#include "watchsat/optimum.h"

#include <stdlib.h>

static void add_constraint(void *solver, const struct opb_constraint *constraint) {
  static const watch_relation RELATIONS[] = {[OPB_AT_LEAST] = WATCH_AT_LEAST,
                                             [OPB_AT_MOST] = WATCH_AT_MOST,
                                             [OPB_EXACTLY] = WATCH_EXACTLY};
  const int32_t *literals = constraint->sum.literals.items;
  const int64_t *coefficients = constraint->sum.coefficients.items;
  size_t count = constraint->sum.literals.count;
  watch_relation relation = RELATIONS[constraint->relation];
  watch_status status =
      constraint->guard
          ? watch_add_guarded_linear(solver, constraint->guard, literals, coefficients, count,
                                     relation, constraint->bound)
          : watch_add_linear(solver, literals, coefficients, count, relation, constraint->bound);
  if (status != WATCH_OK) solver_check(solver);
}

static watch_result decide(watch_solver *solver) {
  watch_result result = watch_solve(solver);
  solver_check(solver);
  answer_print_result(result);
  return result;
}

static watch_result find_best_model(struct job *job, const struct opb_problem *problem) {
  watch_goal goal = problem->goal == OPB_MAXIMIZE ? WATCH_MAXIMIZE : WATCH_MINIMIZE;
  watch_result result = problem->goal == OPB_DECIDE ? decide(job->solver)
                                                    : optimum_find(job, goal, &problem->objective);
  if (answer_has_model(result) && !job->no_model)
    answer_print_named_model(job->solver, &problem->names);
  return result;
}

static struct literal_list list_variables(const struct job *job, const struct opb_names *names) {
  if (job->projection)
    return enumerate_parse_projection(job->projection, (struct projection_range){.names = names});
  if (names->omits_declared) enumerate_refuse_header();
  struct literal_list variables = {0};
  for (size_t place = 0; place < names->count; place++)
    APPEND(&variables, opb_names_variable_at(names, place));
  return variables;
}

static watch_result find_all_models(struct job *job, const struct opb_problem *problem) {
  struct literal_list variables = list_variables(job, &problem->names);
  if (problem->goal != OPB_DECIDE) puts("c the objective is ignored");
  watch_result result = enumerate_models(job, &variables, &problem->names);
  free(variables.items);
  return result;
}

watch_result linear_answer(struct job *job, struct input *input) {
  job_refuse_proofs(job, "the linear constraints of OPB");
  struct opb_problem problem;
  watch_result result = WATCH_UNKNOWN;
  if (opb_read(input, &problem, job->solver, add_constraint))
    result = job->all ? find_all_models(job, &problem) : find_best_model(job, &problem);
  else if (input->state == INPUT_UNSUPPORTED)
    puts("s UNSUPPORTED");
  answer_flush();
  opb_release(&problem);
  return result;
}
