/* Answers OPB: decides it, optimises it or lists its models. */
#include "watchsat/job.h"

#include "common/memory.h"
#include "common/solver.h"
#include "formats/opb.h"
#include "watchsat/answer.h"
#include "watchsat/enumerate.h"

#include <stdlib.h>

/* The library would object too, but only once a constraint reached it, and without naming the flag
 * that is to blame. */
static void refuse_clausal_file(struct job *job, const char *option) {
  const char *path = watch_get_option(job->solver, option);
  if (path && *path)
    console_die("--%s holds only clauses, and cannot show the linear constraints of OPB", option);
}

static void add_constraint(void *solver, const struct opb_constraint *constraint) {
  static const watch_relation RELATIONS[] = {[OPB_AT_LEAST] = WATCH_AT_LEAST,
                                             [OPB_AT_MOST] = WATCH_AT_MOST,
                                             [OPB_EXACTLY] = WATCH_EXACTLY};
  const struct opb_sum *sum = &constraint->sum;
  if (watch_add_linear(solver, sum->literals.items, sum->coefficients.items, sum->literals.count,
                       RELATIONS[constraint->relation], constraint->bound))
    solver_check(solver);
}

static int print_objective(void *context) {
  console_erase_status();
  printf("o %s\n", watch_objective_text(context));
  answer_flush();
  return 0;
}

static watch_result solve(watch_solver *solver, const struct opb_problem *problem) {
  if (problem->goal == OPB_DECIDE) return watch_solve(solver);
  const struct opb_sum *sum = &problem->objective;
  return watch_optimize(solver, problem->goal == OPB_MINIMIZE ? WATCH_MINIMIZE : WATCH_MAXIMIZE,
                        sum->literals.items, sum->coefficients.items, sum->literals.count, solver,
                        print_objective);
}

static watch_result find_best_model(struct job *job, const struct opb_problem *problem) {
  watch_result result = solve(job->solver, problem);
  solver_check(job->solver);
  answer_print_result(result);
  if ((result == WATCH_SAT || result == WATCH_OPTIMAL) && !job->no_model)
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
  refuse_clausal_file(job, "proof");
  refuse_clausal_file(job, "calls");
  struct opb_problem problem;
  watch_result result = WATCH_UNKNOWN;
  if (opb_read(input, &problem, job->solver, add_constraint))
    result = job->all ? find_all_models(job, &problem) : find_best_model(job, &problem);
  answer_flush();
  opb_release(&problem);
  return result;
}
