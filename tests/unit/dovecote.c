/* Pigeon p, from 0, is in hole h if the variable 1 + p * holes + h is true. */
#include "unit/dovecote.h"

#include <stdlib.h>

int dovecote_value(const struct dovecote *dovecote, int32_t literal) {
  for (size_t i = 0; i < dovecote->size; i++)
    if (abs(dovecote->trail[i]) == abs(literal)) return dovecote->trail[i] == literal ? 1 : -1;
  return 0;
}

const int32_t *dovecote_give(struct dovecote *dovecote, const struct literals *clause) {
  for (size_t i = 0; i < clause->count; i++) dovecote->clause[i] = clause->items[i];
  dovecote->clause[clause->count] = 0;
  return dovecote->clause;
}

/* Check's assertions write to a pipe each time, so these run only when they fail. */
static void note_assigned(void *context, const int32_t *literals, size_t count) {
  struct dovecote *dovecote = context;
  dovecote->notices++;
  for (size_t i = 0; i < count; i++) {
    if (dovecote_value(dovecote, literals[i])) ck_abort_msg("%d is told twice", literals[i]);
    dovecote->trail[dovecote->size++] = literals[i];
  }
}

static void note_level(void *context) {
  struct dovecote *dovecote = context;
  dovecote->level_starts[dovecote->level++] = dovecote->size;
}

static void note_backtrack(void *context, size_t level) {
  struct dovecote *dovecote = context;
  if (level >= dovecote->level) ck_abort_msg("a backtrack does not go back");
  dovecote->backtracks++;
  dovecote->level = level;
  dovecote->size = dovecote->level_starts[level];
}

/* The first of the literals that puts another pigeon into the hole of this cell, or 0. */
static int32_t rival_of(const struct dovecote *dovecote, int32_t cell, const int32_t *literals,
                        size_t count) {
  for (size_t i = 0; i < count; i++)
    if (literals[i] > 0 && literals[i] <= dovecote->pigeons * dovecote->holes &&
        literals[i] != cell && (literals[i] - cell) % dovecote->holes == 0)
      return literals[i];
  return 0;
}

static int32_t keep_rivals_out(void *context) {
  struct dovecote *dovecote = context;
  for (int32_t cell = dovecote->pigeons * dovecote->holes; cell; cell--) {
    if (!rival_of(dovecote, cell, dovecote->trail, dovecote->size) ||
        dovecote_value(dovecote, cell) < 0)
      continue;
    dovecote->propagations++;
    return -cell;
  }
  return 0;
}

static const int32_t *name_rival(void *context, int32_t literal, bool *forgettable) {
  struct dovecote *dovecote = context;
  dovecote->reasons++;
  *forgettable = dovecote->forgets;
  return dovecote_give(
      dovecote, LITERALS(-rival_of(dovecote, -literal, dovecote->trail, dovecote->size), literal));
}

static bool check_holes(void *context, const int32_t *literals, size_t count) {
  struct dovecote *dovecote = context;
  dovecote->checks++;
  for (size_t i = 0; i < count; i++) {
    int32_t cell = literals[i];
    int32_t rival = rival_of(dovecote, cell, literals, count);
    if (cell < 0 || cell > dovecote->pigeons * dovecote->holes || !rival) continue;
    dovecote_give(dovecote, LITERALS(-cell, -rival));
    dovecote->owes_clause = true;
    return false;
  }
  return true;
}

static const int32_t *pay_clause(void *context, bool *forgettable) {
  struct dovecote *dovecote = context;
  bool owes = dovecote->owes_clause;
  dovecote->owes_clause = false;
  *forgettable = dovecote->forgets;
  return owes ? dovecote->clause : NULL;
}

watch_propagator eager_dovecote(void) {
  return (watch_propagator){.size = sizeof(watch_propagator),
                            .assigned = note_assigned,
                            .new_level = note_level,
                            .backtracked = note_backtrack,
                            .propagate = keep_rivals_out,
                            .explain = name_rival,
                            .next_clause = pay_clause,
                            .check_model = check_holes};
}

watch_propagator lazy_dovecote(void) {
  watch_propagator callbacks = eager_dovecote();
  callbacks.lazy = true;
  return callbacks;
}

void dovecote_open(struct dovecote *dovecote, int32_t pigeons, int32_t holes,
                   watch_propagator callbacks) {
  *dovecote = (struct dovecote){.pigeons = pigeons, .holes = holes};
  watch_solver *solver = watch_new_with_allocator(ledger_allocate, &dovecote->ledger);
  dovecote->solver = solver;
  ck_assert_int_eq(watch_connect_propagator(solver, dovecote, &callbacks), WATCH_OK);
  for (int32_t cell = 1; cell <= pigeons * holes; cell++) {
    watch_observe(solver, cell);
    watch_add(solver, cell);
    if (cell % holes == 0) watch_add(solver, 0);
  }
}

void dovecote_close(struct dovecote *dovecote) {
  watch_release(dovecote->solver);
  ck_assert(ledger_is_settled(&dovecote->ledger));
}

bool dovecote_is_housed(const struct dovecote *dovecote) {
  int32_t model[MAX_TOLD], cells = dovecote->pigeons * dovecote->holes;
  for (int32_t cell = 1; cell <= cells; cell++)
    model[cell - 1] = watch_value(dovecote->solver, cell);
  int32_t housed = 0;
  for (int32_t cell = 1; cell <= cells; cell++) {
    if (model[cell - 1] < 0) continue;
    if (rival_of(dovecote, cell, model, (size_t)cells)) return false;
    housed += (cell - 1) / dovecote->holes == housed;
  }
  return housed == dovecote->pigeons;
}
