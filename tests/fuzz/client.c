/* Turns a workload's clauses and queries into steps. */
#include "fuzz/client.h"

#include "fuzz/scans.h"
#include "fuzz/settings.h"
#include "fuzz/workloads/integers.h"
#include "fuzz/workloads/sums.h"

#include <stdlib.h>

enum {
  MAX_CONFLICT_BUDGET = 200,
  MAX_TICK_BUDGET = 100000,
  MAX_DECISION_BUDGET = 400,
  MAX_PROPAGATION_BUDGET = 10000,
  MAX_POLLS_BEFORE_STOP = 100,
  MAX_LEARNED_LENGTH = 100,
  MAX_GRANTED_ALLOCATIONS = 1000,
  MAX_GRANTED_TO_CLONE = 80,
  MAX_CUTS = 12,
};

/* A habit is absent, occasional or strong, so that scripts differ more than their steps do. */
static int draw_habit(struct random *random, int strong_percent) {
  int percents[] = {0, strong_percent / 4, strong_percent};
  return percents[random_between(random, 0, 2)];
}

static void draw_native_habits(struct random *random, struct habits *habits) {
  habits->adds_temporaries = draw_habit(random, 50);
  habits->releases = draw_habit(random, 100);
  habits->prefers = draw_habit(random, 30);
  habits->hints = draw_habit(random, 40);
  habits->freezes = draw_habit(random, 40);
  habits->simplifies = draw_habit(random, 12);
  habits->visits = draw_habit(random, 8);
  habits->propagates = draw_habit(random, 24);
  habits->listens = random_percent(random, 40) ? 10 : 0;
  habits->flips = draw_habit(random, 30);
  habits->shrinks = draw_habit(random, 30);
  habits->minimizes = draw_habit(random, 40);
  habits->reads_fixed = draw_habit(random, 20);
  habits->clones = random_percent(random, 30) ? 10 : 0;
  habits->registers_scans = random_percent(random, 25) ? 20 : 0;
}

static void draw_constraint_habits(struct random *random, struct habits *habits) {
  habits->adds_sums = draw_habit(random, 30);
  habits->adds_integers = draw_habit(random, 20);
  habits->optimizes = draw_habit(random, 16);
  habits->enumerates = draw_habit(random, 12);
}

static struct habits draw_habits(struct random *random) {
  struct habits habits = {0};
  habits.cuts_batches = random_percent(random, 25) ? draw_habit(random, 20) : 0;
  habits.clause_order = (enum clause_order)random_between(random, 0, ORDERS - 1);
  habits.shuffles_literals = draw_habit(random, 100);
  habits.adds_whole_clauses = draw_habit(random, 100);
  habits.repeats_literals = draw_habit(random, 4);
  habits.changes_options = draw_habit(random, 50);
  habits.limits_solves = draw_habit(random, 60);
  habits.starves = random_percent(random, 10) ? 20 : 0;
  habits.reads_whole_model = 100 - draw_habit(random, 90);
  habits.reads_late = draw_habit(random, 80);
  if (random_percent(random, 60)) draw_native_habits(random, &habits);
  if (random_percent(random, 25)) draw_constraint_habits(random, &habits);
  return habits;
}

static void push_magnitude(struct client *client, enum step_kind kind, uint64_t limit) {
  script_push_number(&client->script, kind, (int32_t)random_magnitude(client->random, limit));
}

void client_init(struct client *client, struct random *random) {
  *client = (struct client){.random = random, .habits = draw_habits(random)};
  int32_t roll = random_between(random, 0, 99);
  client->size = roll < 20 ? SIZE_TINY : roll < 65 ? SIZE_SMALL : SIZE_LARGE;
  settings_choose(&client->script, random);
  if (random_percent(random, 35)) push_magnitude(client, STEP_LEARN, MAX_LEARNED_LENGTH);
}

int32_t client_amount(struct client *client, int32_t least, int32_t tiny, int32_t small,
                      int32_t large) {
  const int32_t bounds[SIZES + 1] = {least, tiny, small, large};
  return random_between(client->random, bounds[client->size], bounds[client->size + 1]);
}

/* ---- Variables ---- */

int32_t client_new_literal(struct client *client, bool value) {
  int32_t variable = (int32_t)client->witness.count + 1;
  literals_push(&client->witness, value ? variable : -variable);
  return variable;
}

void client_new_literals(struct client *client, struct literals *list, int32_t count) {
  while (count--)
    literals_push(list, client_new_literal(client, random_percent(client->random, 50)));
}

int32_t client_any_literal(struct client *client) {
  return random_sign(client->random, literals_pick(&client->witness, client->random));
}

/* Two tries at a variable that the list lacks make repetitions rare, yet end on any pool. */
void client_draw(struct client *client, struct literals *list, const struct literals *pool,
                 int32_t count) {
  while (count--) {
    int32_t literal = literals_pick(pool, client->random);
    if (literals_contain(list, literal) || literals_contain(list, -literal))
      literal = literals_pick(pool, client->random);
    literals_push(list, random_sign(client->random, literal));
  }
}

bool client_holds(const struct client *client, int32_t literal) {
  return client->witness.items[abs(literal) - 1] == literal;
}

/* ---- Clauses ---- */

void client_add(struct client *client, const struct literals *clause) {
  formula_add(&client->batch, clause);
}

void client_add_planted(struct client *client, const struct literals *clause) {
  struct literals planted = literals_copy(clause);
  bool holds = false;
  for (size_t i = 0; i < planted.count; i++) holds |= client_holds(client, planted.items[i]);
  if (!holds && planted.count) planted.items[random_bits(client->random) % planted.count] *= -1;
  client_add(client, &planted);
  literals_free(&planted);
}

void client_add_stray(struct client *client) {
  struct literals clause = {0};
  client_draw(client, &clause, &client->witness, random_between(client->random, 1, 4));
  client_add_planted(client, &clause);
  literals_free(&clause);
}

static void write_clause(struct client *client, const struct literals *clause) {
  struct random *random = client->random;
  struct literals written = literals_copy(clause);
  if (written.count && random_percent(random, client->habits.repeats_literals))
    literals_push(&written, literals_pick(&written, random));
  if (random_percent(random, client->habits.shuffles_literals)) literals_shuffle(&written, random);
  bool is_whole = random_percent(random, client->habits.adds_whole_clauses);
  script_push_literals(&client->script, is_whole ? STEP_CLAUSE : STEP_ADD, &written);
  literals_free(&written);
}

/* A solve in the middle of a gate, whose clause so far may be switched on by an assumption. */
static void cut_batch(struct client *client, const struct literals *clause) {
  if (clause->count && random_percent(client->random, 50))
    script_push_literals(&client->script, STEP_ASSUME,
                         LITERALS(-literals_pick(clause, client->random)));
  script_push_number(&client->script, STEP_SOLVE, 0);
}

/* Reversed, a batch of gates arrives top-down. */
static void write_batch(struct client *client) {
  struct literals starts = {0}, clause;
  for (size_t position = 0; formula_next(&client->batch, &position, &clause);)
    literals_push(&starts, (int32_t)(clause.items - client->batch.items));
  enum clause_order order = client->habits.clause_order;
  int cuts = 0;
  if (order == ORDER_SHUFFLED) literals_shuffle(&starts, client->random);
  for (size_t i = 0; i < starts.count; i++) {
    size_t position = (size_t)starts.items[order == ORDER_REVERSED ? starts.count - 1 - i : i];
    formula_next(&client->batch, &position, &clause);
    write_clause(client, &clause);
    if (random_percent(client->random, client->habits.cuts_batches) && cuts++ < MAX_CUTS)
      cut_batch(client, &clause);
  }
  literals_free(&starts);
  client->batch.count = 0;
}

void client_add_temporary(struct client *client, const struct literals *clause) {
  script_push_literals(&client->script, STEP_TEMPORARY, clause);
}

/* ---- Guards ---- */

int32_t client_new_guard(struct client *client) {
  struct literals *spares = &client->spares;
  return spares->count ? spares->items[--spares->count] : client_new_literal(client, false);
}

void client_retire_guard(struct client *client, int32_t guard) {
  if (!random_percent(client->random, client->habits.releases)) {
    client_add(client, LITERALS(-guard));
    return;
  }
  write_batch(client);
  script_push_literals(&client->script, STEP_RELEASE, LITERALS(-guard));
  literals_push(&client->spares, guard);
}

/* ---- Native calls that any workload can take ---- */

static void write_drawn(struct client *client, enum step_kind kind, int32_t count) {
  struct literals drawn = {0};
  client_draw(client, &drawn, &client->witness, count);
  script_push_literals(&client->script, kind, &drawn);
  literals_free(&drawn);
}

static void write_any_share(struct client *client, enum step_kind kind) {
  write_drawn(client, kind, 1 + (int32_t)random_magnitude(client->random, client->witness.count));
}

/* Each preference costs a call to the oracle in each solve, so they do not pile up. */
static void write_preferences(struct client *client) {
  if (random_percent(client->random, 50)) script_push_number(&client->script, STEP_UNPREFER, 0);
  if (random_percent(client->random, 70))
    write_drawn(client, STEP_PREFER, 1 + (int32_t)random_magnitude(client->random, 8));
}

/* The whole witness is often a model, which the solve then has to find. */
static void write_hints(struct client *client) {
  int32_t roll = random_between(client->random, 0, 3);
  if (roll < 2)
    write_any_share(client, roll ? STEP_PHASE : STEP_UNPHASE);
  else
    script_push_literals(&client->script, STEP_PHASE, &client->witness);
}

static void write_clone(struct client *client) {
  if (random_percent(client->random, client->habits.starves))
    push_magnitude(client, STEP_STARVE, MAX_GRANTED_TO_CLONE);
  script_push_number(&client->script, STEP_CLONE, 0);
}

/* A release agrees with the witness, so that the clauses stay satisfiable. */
static void write_native_requests(struct client *client) {
  struct random *random = client->random;
  if (!client->witness.count) return;
  while (random_percent(random, client->habits.adds_temporaries))
    write_drawn(client, STEP_TEMPORARY,
                random_percent(random, 2) ? 0 : random_between(random, 1, 4));
  if (random_percent(random, client->habits.prefers)) write_preferences(client);
  if (random_percent(random, client->habits.hints)) write_hints(client);
  if (random_percent(random, client->habits.freezes))
    write_any_share(client, random_percent(random, 60) ? STEP_FREEZE : STEP_MELT);
  if (random_percent(random, client->habits.listens))
    script_push_number(&client->script, STEP_LISTEN, random_percent(random, 85));
  if (random_percent(random, client->habits.releases / 10))
    script_push_literals(&client->script, STEP_RELEASE,
                         LITERALS(literals_pick(&client->witness, random)));
  if (random_percent(random, client->habits.clones)) write_clone(client);
  if (random_percent(random, client->habits.registers_scans))
    script_push_number(&client->script, STEP_SCAN, random_between(random, 0, SCANS));
  if (random_percent(random, client->habits.adds_sums)) add_stray_sum(client);
  if (random_percent(random, client->habits.adds_integers)) add_stray_domain_constraint(client);
}

/* ---- Queries ---- */

static void write_some_values(struct client *client) {
  struct literals asked = {0};
  if (client->witness.count)
    client_draw(client, &asked, &client->witness, random_between(client->random, 0, 8));
  if (random_percent(client->random, 20)) literals_push(&asked, (int32_t)client->witness.count + 1);
  script_push_literals(&client->script, STEP_VALUE, &asked);
  literals_free(&asked);
}

static void write_limit(struct client *client) {
  int32_t roll = random_between(client->random, 0, 5);
  if (roll == 0) push_magnitude(client, STEP_CONFLICTS, MAX_CONFLICT_BUDGET);
  if (roll == 1) push_magnitude(client, STEP_TICKS, MAX_TICK_BUDGET);
  if (roll == 2) push_magnitude(client, STEP_INTERRUPT, MAX_POLLS_BEFORE_STOP);
  if (roll == 3) push_magnitude(client, STEP_SIGNAL, MAX_POLLS_BEFORE_STOP);
  if (roll == 4) push_magnitude(client, STEP_DECISIONS, MAX_DECISION_BUDGET);
  if (roll == 5) push_magnitude(client, STEP_PROPAGATIONS, MAX_PROPAGATION_BUDGET);
}

static void write_minimization(struct client *client) {
  if (random_percent(client->random, client->habits.limits_solves)) write_limit(client);
  script_push_number(&client->script, STEP_MINIMIZE, 0);
}

static void write_model_changes(struct client *client) {
  struct random *random = client->random;
  if (random_percent(random, client->habits.flips))
    write_drawn(client, STEP_FLIP, random_between(random, 1, 8));
  if (!random_percent(random, client->habits.shrinks)) return;
  write_any_share(client, STEP_SHRINK);
  client->script.steps[client->script.count - 1].number = random_between(random, 0, INT16_MAX);
}

/* The answer is not known yet, so there are reads for either. */
static void write_reads(struct client *client) {
  if (client->witness.count) write_model_changes(client);
  if (random_percent(client->random, client->habits.visits))
    push_magnitude(client, STEP_VISIT, INT16_MAX);
  if (random_percent(client->random, 60)) write_some_values(client);
  if (random_percent(client->random, client->habits.reads_whole_model))
    push_magnitude(client, STEP_MODEL, INT16_MAX);
  if (random_percent(client->random, 80)) script_push_number(&client->script, STEP_CORE, 0);
  if (random_percent(client->random, client->habits.minimizes)) write_minimization(client);
  if (random_percent(client->random, client->habits.reads_fixed))
    script_push_number(&client->script, STEP_FIXED, 0);
}

static void write_solve(struct client *client) {
  bool has_variables = client->witness.count;
  if (has_variables && random_percent(client->random, client->habits.optimizes))
    write_optimization(client);
  else if (has_variables && random_percent(client->random, client->habits.enumerates))
    write_enumeration(client);
  else if (random_percent(client->random, client->habits.propagates))
    script_push_number(&client->script, STEP_PROPAGATE, 0);
  else if (random_percent(client->random, client->habits.simplifies))
    script_push_number(&client->script, STEP_SIMPLIFY,
                       random_between(client->random, 0, MAX_ROUNDS));
  else
    script_push_number(&client->script, STEP_SOLVE, 0);
}

/* The late reads are of the previous answer, which must outlast new clauses, options and
 * assumptions. The early ones are left out at times, so that a late read is the first. */
static void write_query(struct client *client, const struct literals *assumptions) {
  struct random *random = client->random;
  bool assumes_first = random_percent(random, 10);
  if (random_percent(random, client->habits.starves))
    push_magnitude(client, STEP_STARVE, MAX_GRANTED_ALLOCATIONS);
  if (!assumes_first) write_batch(client);
  if (assumptions->count) script_push_literals(&client->script, STEP_ASSUME, assumptions);
  if (assumes_first) write_batch(client);
  write_native_requests(client);
  if (random_percent(random, client->habits.changes_options))
    settings_change(&client->script, random);
  if (random_percent(random, 2)) push_magnitude(client, STEP_LEARN, MAX_LEARNED_LENGTH);
  if (random_percent(random, client->habits.reads_late)) write_reads(client);
  write_solve(client);
  if (!random_percent(random, client->habits.reads_late / 2)) write_reads(client);
}

/* After a limited solve, the client mostly asks the same again, and sometimes moves on. */
void client_solve(struct client *client, const struct literals *assumptions) {
  while (random_percent(client->random, client->habits.limits_solves)) {
    write_limit(client);
    write_query(client, assumptions);
    if (random_percent(client->random, 25)) return;
  }
  write_query(client, assumptions);
}

struct script client_finish(struct client *client) {
  write_query(client, NO_LITERALS);
  push_magnitude(client, STEP_MODEL, INT16_MAX);
  literals_free(&client->witness);
  literals_free(&client->batch);
  literals_free(&client->spares);
  domains_free(&client->domains);
  literals_free(&client->truths);
  return client->script;
}
