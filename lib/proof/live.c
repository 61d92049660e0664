/* Stores, finds and drops the clauses of live.h. */
#include "proof/live.h"

#include <string.h>

enum { FIRST_TABLE_SIZE = 64 };

/* Leaves a slot two bits for flags. */
#define MAX_STORE_WORDS (UINT32_C(1) << 31)

static void resize_fingerprints(struct memory *memory, struct proof_database *database,
                                size_t size) {
  struct fingerprint_entry *old = NULL;
  size_t old_size = database->table_size;
  watch__hand_over(memory, &old, &database->table);
  ALLOCATE_ZEROED(memory, database->table, size);
  database->table_size = size;
  for (size_t i = 0; i < old_size; i++)
    if (old[i].slot != NO_SLOT) *find_fingerprint(database, old[i].fingerprint) = old[i];
  DEALLOCATE(memory, old);
}

void watch__start_database(struct memory *memory, struct proof_database *database) {
  watch__start_names(memory, &database->callers);
  watch__start_names(memory, &database->helpers);
  resize_fingerprints(memory, database, FIRST_TABLE_SIZE);
  PUSH(memory, database->slots, (struct clause_slot){0}); /* NO_SLOT */
}

static void append_proof_variable(struct memory *memory, struct proof_database *database,
                                  uint32_t name) {
  if (database->variables.size == MAX_VARIABLES)
    watch__reach_limit(memory, "a proof with antecedents is limited to 2^30 - 2 variables");
  PUSH(memory, database->variables, (struct proof_variable){.name = name});
  for (unsigned sign = 0; sign < 2; sign++) {
    PUSH(memory, database->marks, false);
    PUSH(memory, database->values, UNASSIGNED);
    PUSH(memory, database->lists, (struct proof_watch_list){0});
  }
}

literal watch__dense_literal(struct memory *memory, struct proof_database *database,
                             step_literal lit) {
  struct names *names = is_helper_literal(lit) ? &database->helpers : &database->callers;
  uint32_t name = step_variable(lit);
  uint32_t index = is_helper_literal(lit) ? (uint32_t)(name - WATCH_FIRST_HELPER + 1) : name;
  uint32_t entry = find_name(names, index);
  if (entry == UNNAMED) {
    append_proof_variable(memory, database, name);
    entry = (uint32_t)database->variables.size;
    watch__set_name(memory, names, index, entry);
  }
  return negated_if(positive(entry - 1), lit < 0);
}

uint32_t watch__store_clause(struct memory *memory, struct proof_database *database,
                             const literal_vector *clause, uint64_t id) {
  word_vector *store = &database->store;
  if (clause->size + STORED_HEADER_WORDS >= MAX_STORE_WORDS - store->size)
    watch__reach_limit(memory, "the live clauses of a proof are limited to 2^31 words");
  if (!database->spare_slots.size) {
    PUSH(memory, database->spare_slots, (uint32_t)database->slots.size);
    PUSH(memory, database->slots, (struct clause_slot){0});
  }
  uint32_t slot = POP(database->spare_slots);
  database->slots.at[slot] = (struct clause_slot){id, (uint32_t)store->size, 1};
  const uint32_t header[STORED_HEADER_WORDS] = {(uint32_t)clause->size, slot};
  watch__append(memory, store, header, STORED_HEADER_WORDS);
  watch__append(memory, store, clause->at, clause->size);
  return slot;
}

void watch__enter_fingerprint(struct memory *memory, struct proof_database *database,
                              uint64_t fingerprint, uint32_t slot) {
  if (2 * database->slots.size > database->table_size)
    resize_fingerprints(memory, database, 2 * database->table_size);
  *find_fingerprint(database, fingerprint) = (struct fingerprint_entry){fingerprint, slot};
}

/* Later entries move into the gap if their search passes it (Knuth's algorithm 6.4 R). */
void watch__remove_fingerprint(struct proof_database *database, uint64_t fingerprint) {
  struct fingerprint_entry *table = database->table;
  size_t mask = database->table_size - 1;
  size_t gap = (size_t)(find_fingerprint(database, fingerprint) - table);
  for (size_t i = (gap + 1) & mask; table[i].slot != NO_SLOT; i = (i + 1) & mask) {
    if (((i - (size_t)table[i].fingerprint) & mask) < ((i - gap) & mask)) continue;
    table[gap] = table[i];
    gap = i;
  }
  table[gap].slot = NO_SLOT;
}

void watch__drop_stored(struct memory *memory, struct proof_database *database, uint32_t slot) {
  struct stored_clause *clause = stored_at(database, database->slots.at[slot].place);
  clause->slot = NO_SLOT;
  database->garbage_words += STORED_HEADER_WORDS + clause->size;
  PUSH(memory, database->spare_slots, slot);
}

void watch__tidy_database(struct proof_database *database) {
  word_vector *store = &database->store;
  if (2 * database->garbage_words <= store->size + database->lists.size) return;
  uint32_t kept = 0;
  for (uint32_t place = 0, next; place < store->size; place = next) {
    next = next_place(database, place);
    uint32_t slot = stored_at(database, place)->slot;
    if (slot == NO_SLOT) continue;
    memmove(store->at + kept, store->at + place, (next - place) * sizeof *store->at);
    database->slots.at[slot].place = kept;
    kept += next - place;
  }
  store->size = kept;
  database->garbage_words = database->pool.size = database->watched = 0;
  for (size_t lit = 0; lit < database->lists.size; lit++)
    database->lists.at[lit] = (struct proof_watch_list){0};
}
