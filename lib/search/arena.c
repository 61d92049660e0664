/* Space for clauses. Watches, counts and proofs are the business of clauses.c. */
#include "search/arena.h"

#include <assert.h>
#include <string.h>

#include "util/numbers.h"

clause_ref watch__arena_add(struct memory *memory, struct arena *arena, const literal *literals,
                            uint32_t size) {
  clause_ref ref = arena_end(arena);
  size_t words = (size_t)CLAUSE_HEADER_WORDS + size;
  if (words >= MAX_ARENA_WORDS - ref)
    watch__reach_limit(memory, "the clause arena is limited to 2^31 words");
  RESERVE(memory, arena->words, words);
  arena->words.size += words;
  struct clause *clause = clause_at(arena, ref);
  *clause = (struct clause){.size = size};
  memcpy(clause->literals, literals, size * sizeof *literals);
  return ref;
}

static void note_garbage(struct arena *arena, clause_ref ref, uint32_t words) {
  arena->first_garbage = min32(arena->first_garbage, ref);
  arena->garbage_words += words;
}

void watch__arena_discard(struct arena *arena, clause_ref ref) {
  struct clause *clause = clause_at(arena, ref);
  assert(!clause->garbage);
  clause->garbage = true;
  note_garbage(arena, ref, clause_words(clause));
}

void watch__arena_shrink(struct arena *arena, clause_ref ref, uint32_t size) {
  struct clause *clause = clause_at(arena, ref);
  assert(WATCHED_LITERALS <= size && size <= clause->size);
  for (uint32_t i = size; i < clause->size; i++) clause->literals[i] = ARENA_FILLER;
  note_garbage(arena, ref, clause->size - size);
  clause->size = size;
  clause->position = 0;
  clause->compared = false;
  if (clause->glue >= size) clause->glue = (size - 1) & MAX_GLUE;
}
