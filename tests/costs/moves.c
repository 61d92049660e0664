/* The moves that patterns are made of. Each is easy, and but for the wide ones, about one of the
 * first few blocks. All that they add for good holds when every input and guard is false. */
#include "costs/client.h"
#include "support/memory.h"

/* What a variable weighs among the literals to remember. */
enum { LITERALS_PER_VARIABLE = 10 };

static int32_t signal_of(int32_t block, int32_t index) { return 1 + block * SIGNALS + index; }

static int32_t busy_block(struct client *client) {
  return random_between(&client->random, 0, BUSY_BLOCKS - 1);
}

static int32_t any_signal(struct client *client, int32_t block) {
  int32_t index = random_between(&client->random, 0, SIGNALS - 1);
  return random_sign(&client->random, signal_of(block, index));
}

static void add(struct client *client, const struct literals *literals) {
  for (size_t i = 0; i < literals->count; i++) watch_add(client->solver, literals->items[i]);
  client->touched += literals->count;
}

static void add_gate(struct client *client, int32_t output, int32_t left, int32_t right) {
  add(client, LITERALS(-output, left, 0, -output, right, 0, output, -left, -right, 0));
}

static watch_result solve(struct client *client, int32_t assumption) {
  watch_assume(client->solver, assumption);
  client->touched += SIGNALS;
  return watch_solve(client->solver);
}

static void note_remembered(struct client *client, const struct move *move, int32_t literals) {
  if (move->ending != RELEASED) client->remembered += move->ending == KEPT ? (uint64_t)literals : 1;
}

/* Ends the guard, which must be the last variable in use. */
static void end_guard(struct client *client, const struct move *move, int32_t literals) {
  if (move->ending == FIXED) add(client, LITERALS(-(client->first_free - 1), 0));
  if (move->ending == RELEASED) watch_release_variable(client->solver, -(--client->first_free));
  note_remembered(client, move, literals);
}

/* ---- Queries ---- */

static void ask(struct client *client, const struct move *move) {
  int32_t block = busy_block(client);
  for (int32_t i = 1; i < move->amount % INPUTS; i++)
    watch_assume(client->solver, any_signal(client, block));
  if (solve(client, any_signal(client, block)) == WATCH_UNSAT) {
    watch_minimize_core(client->solver);
    return;
  }
  for (int32_t index = 0; index < SIGNALS; index++)
    watch_value(client->solver, signal_of(block, index));
}

static void ask_in_slices(struct client *client, const struct move *move) {
  int32_t question = any_signal(client, busy_block(client));
  watch_set_tick_budget(client->solver, (uint64_t)move->amount);
  if (solve(client, question) == WATCH_UNKNOWN) solve(client, question);
}

static void ask_what_is_fixed(struct client *client, const struct move *move) {
  ask(client, move);
  watch_fixed(client->solver, any_signal(client, busy_block(client)));
}

static void ask_with_preferences(struct client *client, const struct move *move) {
  int32_t block = busy_block(client);
  for (int32_t i = 0; i < move->amount; i++)
    watch_prefer(client->solver, any_signal(client, block));
  solve(client, any_signal(client, block));
  watch_clear_preferences(client->solver);
}

static void ask_with_temporary_clause(struct client *client, const struct move *move) {
  int32_t block = busy_block(client), clause[INPUTS];
  size_t size = 1 + (size_t)move->amount % INPUTS;
  for (size_t i = 0; i < size; i++) clause[i] = any_signal(client, block);
  watch_add_temporary_clause(client->solver, clause, size);
  solve(client, any_signal(client, block));
}

/* ---- New gates and clauses ---- */

/* A chain of gates over the block. Returns the last. */
static int32_t add_chain(struct client *client, int32_t block, int32_t gates) {
  int32_t last = any_signal(client, block);
  for (int32_t i = 0; i < gates; i++) {
    int32_t left = random_sign(&client->random, last);
    last = client->first_free++;
    add_gate(client, last, left, any_signal(client, block));
  }
  client->remembered += 10 * (uint64_t)gates;
  return last;
}

static void ask_beside_new_gates(struct client *client, const struct move *move) {
  add_chain(client, busy_block(client), move->amount);
  ask(client, move);
}

static void ask_about_new_gates(struct client *client, const struct move *move) {
  solve(client, add_chain(client, busy_block(client), move->amount));
}

static void add_gate_across_a_solve(struct client *client, const struct move *move) {
  int32_t block = busy_block(client), output = client->first_free++;
  int32_t left = any_signal(client, block), right = any_signal(client, block);
  add(client, LITERALS(-output, left, 0, -output, right, 0));
  solve(client, move->ending == KEPT ? left : output);
  add(client, LITERALS(output, -left, -right, 0));
  solve(client, -output);
  client->remembered += 10;
}

/* There are few such clauses, so in the long run they only repeat. */
static void require_a_clause(struct client *client, const struct move *move) {
  int32_t block = busy_block(client);
  add(client, LITERALS(-signal_of(block, 0), any_signal(client, block), signal_of(block, 1), 0));
  client->remembered += 4;
  ask(client, move);
}

/* ---- Guards ---- */

static void ask_under_guard(struct client *client, const struct move *move) {
  int32_t block = busy_block(client), guard = client->first_free++;
  for (int32_t i = 0; i < move->amount; i++) {
    add(client, LITERALS(-guard));
    for (int32_t literal = 0; literal < 4; literal++)
      add(client, LITERALS(any_signal(client, block)));
    add(client, LITERALS(0));
  }
  solve(client, guard);
  end_guard(client, move, 6 * move->amount);
}

/* The guard always ends, since the variables of a linear constraint are part of every query. */
static void ask_under_guarded_sum(struct client *client, const struct move *move) {
  int32_t block = busy_block(client), guard = client->first_free++, terms[INPUTS];
  int64_t weights[INPUTS];
  for (size_t i = 0; i < INPUTS; i++) {
    terms[i] = any_signal(client, block);
    weights[i] = random_between(&client->random, 1, move->amount);
  }
  watch_add_guarded_linear(client->solver, guard, terms, weights, INPUTS, WATCH_AT_LEAST,
                           2 * (int64_t)move->amount);
  solve(client, guard);
  end_guard(client, &(struct move){.ending = move->ending == KEPT ? FIXED : move->ending}, 0);
}

/* One pigeon more than holes, in variables from `first` on. */
static void add_pigeons(struct client *client, int32_t guard, int32_t first, int32_t holes) {
  for (int32_t pigeon = 0; pigeon <= holes; pigeon++) {
    int32_t place = first + pigeon * holes;
    for (int32_t hole = 0; hole < holes; hole++) add(client, LITERALS(place + hole));
    add(client, LITERALS(-guard, 0));
    for (int32_t other = first; other < place; other++)
      add(client, LITERALS(-other, -(place + (other - first) % holes), -guard, 0));
  }
}

static void refute_pigeons(struct client *client, const struct move *move, int32_t holes) {
  int32_t first = client->first_free, places = holes * (holes + 1), guard = first + places;
  client->first_free = guard + 1;
  add_pigeons(client, guard, first, holes);
  solve(client, guard);
  end_guard(client, move, 4 * holes * places);
  if (move->ending != RELEASED) client->remembered += LITERALS_PER_VARIABLE * (uint64_t)places;
  while (move->ending == RELEASED && client->first_free > first)
    watch_release_variable(client->solver, --client->first_free);
}

static void ask_something_harder(struct client *client, const struct move *move) {
  refute_pigeons(client, move, 2 + move->amount % 3);
}

/* ---- Wide moves, which are about every block, and rare ---- */

static bool is_time_for_a_wide_move(struct client *client) {
  return random_percent(&client->random, 5);
}

static void ask_with_wide_clause(struct client *client, const struct move *move) {
  if (is_time_for_a_wide_move(client)) {
    struct literals clause = {0};
    for (int32_t block = 0; block < client->blocks; block++)
      literals_push(&clause, any_signal(client, block));
    watch_add_temporary_clause(client->solver, clause.items, clause.count);
    client->touched += SIGNALS * clause.count;
    literals_free(&clause);
  }
  ask(client, move);
}

static void ask_under_wide_guard(struct client *client, const struct move *move) {
  if (is_time_for_a_wide_move(client)) {
    int32_t guard = client->first_free++;
    for (int32_t block = 0; block < client->blocks; block++)
      add(client, LITERALS(-guard, signal_of(block, 0), any_signal(client, block), 0));
    client->touched += SIGNALS * (uint64_t)client->blocks;
    solve(client, guard);
    end_guard(client, move, 4 * client->blocks);
  }
  ask(client, move);
}

/* It is about every variable, since the best model is stored whole. */
static void optimize(struct client *client, const struct move *move) {
  ask(client, move);
  if (!is_time_for_a_wide_move(client)) return;
  int32_t block = busy_block(client), terms[INPUTS];
  int64_t weights[INPUTS];
  for (size_t i = 0; i < INPUTS; i++) {
    terms[i] = any_signal(client, block);
    weights[i] = random_between(&client->random, 1, move->amount);
  }
  watch_optimize(client->solver, WATCH_MINIMIZE, terms, weights, INPUTS, NULL, NULL);
  client->touched += INPUTS * SIGNALS + (uint64_t)client->first_free;
}

#define KIND(function)                                                                             \
  { #function, function }
const struct move_kind move_kinds[] = {
    KIND(ask),
    KIND(ask_in_slices),
    KIND(ask_what_is_fixed),
    KIND(ask_with_preferences),
    KIND(ask_with_temporary_clause),
    KIND(optimize),
    KIND(ask_beside_new_gates),
    KIND(ask_about_new_gates),
    KIND(add_gate_across_a_solve),
    KIND(require_a_clause),
    KIND(ask_under_guard),
    KIND(ask_under_guarded_sum),
    KIND(ask_something_harder),
    KIND(ask_with_wide_clause),
    KIND(ask_under_wide_guard),
};
const size_t move_kind_count = COUNT_OF(move_kinds);

/* ---- Before the moves ---- */

/* Each gate reads the one before it. */
static void add_circuit(struct client *client) {
  struct random random = client->random;
  for (int32_t block = 0; block < client->blocks; block++)
    for (int32_t gate = INPUTS; gate < SIGNALS; gate++) {
      int32_t other = signal_of(block, random_between(&random, 0, gate - 2));
      add_gate(client, signal_of(block, gate), -signal_of(block, gate - 1),
               random_sign(&random, other));
    }
  client->first_free = signal_of(client->blocks, 0);
}

void set_up(struct client *client, enum prelude prelude) {
  enum { SLICE_TICKS = 500, HARD_HOLES = 7 };
  add_circuit(client);
  if (prelude == STOPPED_INTAKE) {
    do watch_set_tick_budget(client->solver, SLICE_TICKS);
    while (solve(client, 1) == WATCH_UNKNOWN && !watch_error(client->solver));
  }
  for (int32_t block = 0; prelude != NOTHING && block < client->blocks; block++)
    solve(client, signal_of(block, SIGNALS - 1));
  if (prelude == HARD_QUERY) refute_pigeons(client, &(struct move){.ending = FIXED}, HARD_HOLES);
}
