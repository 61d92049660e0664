/* Statistics by name. */
#include <string.h>

#include "api/solver.h"

static const struct {
  const char *name, *help;
  size_t offset;
} statistic_table[] = {
#define DESCRIBE_STATISTIC(name, help) {#name, help, offsetof(struct statistics, name)},
    WATCH_STATISTICS(DESCRIBE_STATISTIC)
#undef DESCRIBE_STATISTIC
};

enum { STATISTICS = sizeof statistic_table / sizeof *statistic_table };

const char *watch_statistic_name(size_t index) {
  return index < STATISTICS ? statistic_table[index].name : NULL;
}

const char *watch_statistic_help(size_t index) {
  return index < STATISTICS ? statistic_table[index].help : NULL;
}

uint64_t watch_get_statistic(watch_solver *solver, const char *name) {
  if (!solver) return 0;
  for (size_t i = 0; name && i < STATISTICS; i++)
    if (!strcmp(statistic_table[i].name, name))
      return *(const uint64_t *)((const char *)&engine_of(solver)->stats +
                                 statistic_table[i].offset);
  watch__report(solver, WATCH_ERROR_NAME, "there is no statistic '%.100s'", name ? name : "");
  return 0;
}

uint64_t watch_size(watch_solver *solver, watch_measure measure) {
  if (!solver) return 0;
  const struct formula *formula = formula_of(solver);
  const struct engine *engine = &formula->engine;
  switch (measure) {
  case WATCH_HIGHEST_VARIABLE:
    return formula->engine.proof.highest_name;
  case WATCH_ACTIVE_VARIABLES:
    return formula->fresh.size + engine->variables - formula->retired - root_size(&engine->trail);
  case WATCH_IRREDUNDANT_CLAUSES:
    return engine->stats.clauses - solver->clauses_at_solve + engine->clauses.binary +
           engine->clauses.irredundant;
  case WATCH_LEARNED_CLAUSES:
    return engine->clauses.learned;
  }
  watch__report(solver, WATCH_ERROR_VALUE, "there is no measure %d", (int)measure);
  return 0;
}
