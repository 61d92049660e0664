/* Picks workloads, runs them on a client, and then disguises the variables, which the workloads
 * number from 1 as they make them. */
#include "fuzz/generate.h"

#include "fuzz/certify.h"
#include "fuzz/workloads/workloads.h"
#include "support/memory.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

static const struct workload {
  const char *name;
  void (*run)(struct client *client);
  int weight;
} workloads[] = {
    {"oddities", workload_oddities, 1},
    {"random", workload_random, 3},
    {"colouring", workload_colouring, 2},
    {"miter", workload_miter, 2},
    {"arithmetic", workload_arithmetic, 2},
    {"bmc", workload_bmc, 3},
    {"ic3", workload_ic3, 4},
    {"guards", workload_guards, 4},
    {"parity", workload_parity, 2},
    {"linear", workload_linear, 4},
    {"knapsacks", workload_knapsacks, 1},
    {"domains", workload_domains, 3},
};

/* This one is any of the others, always with a propagator. */
static const char theory_workload[] = "theory";

const char *workload_name(size_t index) {
  if (index == COUNT_OF(workloads)) return theory_workload;
  return index < COUNT_OF(workloads) ? workloads[index].name : NULL;
}

static const struct workload *draw_workload(struct random *random, const char *only) {
  const struct workload *chosen = workloads;
  int total = 0;
  for (size_t i = 0; i < COUNT_OF(workloads); i++) {
    if (only && strcmp(only, workloads[i].name) != 0) continue;
    total += workloads[i].weight;
    if (random_between(random, 1, total) <= workloads[i].weight) chosen = &workloads[i];
  }
  return chosen;
}

enum spread { SPREAD_DENSE, SPREAD_AT_THE_TOP, SPREAD_IN_STRIDES, SPREAD_SPARSE, SPREADS };

/* Increases with the variable. Strides of a power of two are the worst case of a weak hash. */
static int32_t spread_variable(enum spread spread, int32_t variable, int32_t count,
                               struct random *random) {
  int32_t gap = INT32_MAX / count;
  switch (spread) {
  case SPREAD_AT_THE_TOP:
    return INT32_MAX - count + variable;
  case SPREAD_IN_STRIDES:
    return variable * (gap < 4096 ? 1 : 4096);
  case SPREAD_SPARSE:
    return variable * gap - random_between(random, 0, gap - 1);
  default:
    return variable;
  }
}

/* The literal that stands for variable v is at index v - 1. */
static struct literals draw_disguises(int32_t count, struct random *random) {
  assert(count > 0);
  enum spread spread = SPREAD_DENSE;
  if (random_percent(random, 40)) spread = (enum spread)random_between(random, 0, SPREADS - 1);
  bool is_reversed = random_percent(random, 20);
  bool mixes_signs = random_percent(random, 40);
  struct literals disguises = {0};
  for (int32_t i = 1; i <= count; i++) {
    int32_t variable = spread_variable(spread, is_reversed ? count + 1 - i : i, count, random);
    literals_push(&disguises, mixes_signs ? random_sign(random, variable) : variable);
  }
  if (random_percent(random, 25)) literals_shuffle(&disguises, random);
  return disguises;
}

static void disguise_variables(struct script *script, struct random *random) {
  if (random_percent(random, 30)) script_number_densely(script);
  int32_t count = script_highest_variable(script);
  struct literals disguises = draw_disguises(count, random);
  for (size_t i = 0; i < script->count; i++) {
    struct literals *literals = &script->steps[i].literals;
    for (size_t j = 0; j < literals->count; j++) {
      assert(disguises.items);
      int32_t disguise = disguises.items[abs(literals->items[j]) - 1];
      literals->items[j] = literals->items[j] < 0 ? -disguise : disguise;
    }
  }
  literals_free(&disguises);
}

/* The theory looks at all its clauses for each question, so it gets few. */
enum { THEORY_PERCENT = 15, MOST_HIDDEN_CLAUSES = 150 };

static bool is_clause(const struct step *step) {
  return step->kind == STEP_ADD || step->kind == STEP_CLAUSE;
}

/* Moves clauses to a propagator. If they are copied instead, the solver still finds all its gates,
 * so that variables are observed which it has merged, inlined or put to sleep. */
static void hide_clauses(struct script *script, struct random *random) {
  int32_t clauses = 0;
  for (size_t i = 0; i < script->count; i++) clauses += is_clause(&script->steps[i]);
  int32_t hidden = random_between(random, 1, MOST_HIDDEN_CLAUSES);
  bool copies = random_percent(random, 30);
  size_t first = random_percent(random, 70)
                     ? 0
                     : (size_t)random_between(random, 0, (int32_t)script->count - 1);
  struct script mixed = {0};
  for (size_t i = 0; i < script->count; i++) {
    const struct step *step = &script->steps[i];
    if (i == first || (i > first && step->kind == STEP_SOLVE && random_percent(random, 4)))
      script_push_number(
          &mixed, STEP_THEORY,
          i > first && random_percent(random, 30) ? 0 : random_between(random, 1, INT16_MAX));
    bool hides = i >= first && is_clause(step) && random_between(random, 1, clauses) <= hidden;
    if (hides) script_push_literals(&mixed, STEP_HIDE, &step->literals);
    if (!hides || copies) script_push(&mixed, step);
  }
  script_free(script);
  *script = mixed;
}

/* A certificate costs two more runs of the solver, and the checker's. */
enum { CERTIFIED_PERCENT = 60 };

struct script generate_script(uint64_t seed, const char *only, bool may_certify) {
  struct random random = {seed};
  struct client client;
  client_init(&client, &random);
  bool needs_theory = only && !strcmp(only, theory_workload);
  do draw_workload(&random, needs_theory ? NULL : only)->run(&client);
  while (random_percent(&random, 15));

  struct script script = client_finish(&client);
  disguise_variables(&script, &random);
  if (needs_theory || random_percent(&random, THEORY_PERCENT)) hide_clauses(&script, &random);
  if (may_certify && script_is_clausal(&script) && random_percent(&random, CERTIFIED_PERCENT))
    ask_for_certificate(&script, &random);
  return script;
}
