/* Systems of exclusive ors: whole, cut into chains or native, for good or under guards of either
 * form, and beside other clauses. Equations arrive between solves, as a model counter's hash
 * constraints do. The systems are about square, since others need no search. */
#include "fuzz/workloads/workloads.h"

#include <assert.h>

enum { LONGEST_WHOLE = 5 };

struct system {
  struct client *client;
  struct literals unknowns;
  struct literals guards; /* that are not retired */
  int32_t arity, piece;
  int native_percent, guarded_percent, damaged_percent;
};

static bool holds_oddly(const struct client *client, const struct literals *literals) {
  bool odd = false;
  for (size_t i = 0; i < literals->count; i++) odd ^= client_holds(client, literals->items[i]);
  return odd;
}

/* Puts two clauses in the place of one, from which that follows by propagation. */
static void add_indirectly(struct client *client, struct literals *clause) {
  assert(clause->count);
  int32_t last = clause->items[clause->count - 1];
  int32_t between = client_new_literal(client, client_holds(client, last));
  clause->items[clause->count - 1] = between;
  client_add(client, clause);
  client_add(client, LITERALS(-between, last));
}

/* A damaged piece lacks a clause, or has it only indirectly. */
static void add_piece(struct system *system, const struct literals *piece, int32_t guard) {
  struct client *client = system->client;
  bool is_damaged = random_percent(client->random, system->damaged_percent);
  for (unsigned pattern = 0; pattern < 1U << piece->count; pattern++) {
    struct literals clause = {0};
    bool odd = false;
    if (guard) literals_push(&clause, -guard);
    for (size_t i = 0; i < piece->count; i++) {
      literals_push(&clause, pattern >> i & 1 ? -piece->items[i] : piece->items[i]);
      odd ^= pattern >> i & 1;
    }
    if (!odd && !is_damaged) client_add(client, &clause);
    if (!odd && is_damaged && random_percent(client->random, 70)) add_indirectly(client, &clause);
    is_damaged &= odd;
    literals_free(&clause);
  }
}

static void add_chain(struct system *system, const struct literals *terms, int32_t guard) {
  struct literals piece = {0};
  bool guards_all = random_percent(system->client->random, 50);
  for (size_t i = 0; i < terms->count; i++) {
    if (piece.count + 1 == (size_t)system->piece && i + 1 < terms->count) {
      int32_t link = client_new_literal(system->client, holds_oddly(system->client, &piece));
      literals_push(&piece, -link);
      add_piece(system, &piece, guards_all ? guard : 0);
      piece.count = 0;
      literals_push(&piece, link);
    }
    literals_push(&piece, terms->items[i]);
  }
  add_piece(system, &piece, guard);
  literals_free(&piece);
}

/* The witness meets it, unless a guard in its clauses switches it off, or `may_fail`. */
static void add_equation(struct system *system, bool may_fail) {
  struct client *client = system->client;
  struct random *random = client->random;
  struct literals terms = {0};
  bool is_native = random_percent(random, system->native_percent);
  int32_t guard = random_percent(random, system->guarded_percent) ? client_new_guard(client) : 0;
  client_draw(client, &terms, &system->unknowns, system->arity + random_between(random, -1, 1));
  if (guard) literals_push(&system->guards, guard);
  if (guard && (is_native || random_percent(random, 40))) {
    literals_push(&terms, guard);
    guard = 0;
  }
  if (guard || may_fail ? random_percent(random, 50) : !holds_oddly(client, &terms))
    terms.items[0] *= -1;
  if (is_native)
    script_push_literals(&client->script, STEP_XOR, &terms);
  else
    add_chain(system, &terms, guard);
  literals_free(&terms);
}

static void ask(struct system *system) {
  struct client *client = system->client;
  struct literals query = {0};
  int sign = random_percent(client->random, 80) ? 1 : -1;
  for (size_t i = 0; i < system->guards.count; i++)
    if (random_percent(client->random, 90)) literals_push(&query, sign * system->guards.items[i]);
  client_draw(client, &query, &system->unknowns, (int32_t)random_magnitude(client->random, 4));
  client_solve(client, &query);
  literals_free(&query);
}

static void add_side_clause(struct system *system) {
  struct literals clause = {0};
  client_draw(system->client, &clause, &system->unknowns,
              random_between(system->client->random, 2, 4));
  client_add_planted(system->client, &clause);
  literals_free(&clause);
}

/* Otherwise the search ends, or a round drops the matrices, before they have done anything. */
static void make_way_for_elimination(struct client *client) {
  script_push_option(&client->script, "parity_effort", "100000");
  script_push_option(&client->script, "quick_interval", "1");
  script_push_option(&client->script, "simplify_interval",
                     random_percent(client->random, 50) ? "1000" : "30");
}

void workload_parity(struct client *client) {
  struct random *random = client->random;
  struct system system = {.client = client};
  system.arity = random_between(random, 3, 8);
  system.piece = random_between(random, 3, LONGEST_WHOLE);
  system.native_percent = random_percent(random, 25) ? 60 : 0;
  system.guarded_percent = (int)random_magnitude(random, 100);
  system.damaged_percent = (int)random_magnitude(random, 10);
  if (random_percent(random, 80)) make_way_for_elimination(client);
  int32_t unknowns = client_amount(client, 5, 10, 16, 22);
  client_new_literals(client, &system.unknowns, unknowns);
  for (uint64_t more = random_magnitude(random, 2 * (uint64_t)unknowns); more; more--)
    add_side_clause(&system);
  for (int32_t more = unknowns * random_between(random, 50, 90) / 100; more; more--)
    add_equation(&system, false);
  for (int32_t turns = client_amount(client, 2, 4, 8, 12); turns; turns--) {
    ask(&system);
    if (system.guards.count && random_percent(random, 20))
      client_retire_guard(client, system.guards.items[--system.guards.count]);
    if (random_percent(random, 20)) add_side_clause(&system);
    if (random_percent(random, 70)) add_equation(&system, false);
  }
  if (random_percent(random, 40)) {
    for (int32_t more = unknowns / 2; more; more--) add_equation(&system, true);
    ask(&system);
  }
  literals_free(&system.unknowns);
  literals_free(&system.guards);
}
