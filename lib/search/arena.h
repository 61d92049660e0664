/* The arena: one block of words that holds the clauses of three or more literals, back to back.
 *
 * A clause is named by the offset of its header, so references survive growth but pointers do not.
 * Its first two literals are the watched ones. A clause that shrank leaves ARENA_FILLER behind it,
 * so the arena can be walked without a list. Binary clauses live in their watches. They are here
 * only while nothing is watched (search/unwatched.h), or from shrinking until a collection. */
#ifndef WATCH_SEARCH_ARENA_H
#define WATCH_SEARCH_ARENA_H

#include "scan/clause.h"

typedef uint32_t clause_ref;

#define MAX_ARENA_WORDS (UINT32_C(1) << 31)
#define NO_CLAUSE UINT32_MAX
#define ARENA_FILLER UINT32_MAX

enum { CLAUSE_HEADER_WORDS = sizeof(struct clause) / sizeof(uint32_t) };

struct arena {
  word_vector words;
  clause_ref first_learned; /* every clause before this offset is irredundant */
  clause_ref first_garbage; /* no garbage or filler lies before this offset; NO_CLAUSE if none */
  size_t garbage_words;
};

static inline struct clause *clause_at(const struct arena *arena, clause_ref ref) {
  return (struct clause *)(arena->words.at + ref);
}

static inline clause_ref arena_end(const struct arena *arena) {
  return (clause_ref)arena->words.size;
}

static inline uint32_t clause_words(const struct clause *clause) {
  return CLAUSE_HEADER_WORDS + clause->size;
}

/* The first clause at or after `ref` that is not garbage, or the arena's end. */
static inline clause_ref live_clause_from(const struct arena *arena, clause_ref ref) {
  while (ref < arena_end(arena)) {
    if (arena->words.at[ref] == ARENA_FILLER)
      ref++;
    else if (clause_at(arena, ref)->garbage)
      ref += clause_words(clause_at(arena, ref));
    else
      break;
  }
  return ref;
}

static inline clause_ref next_clause(const struct arena *arena, clause_ref ref) {
  return live_clause_from(arena, ref + clause_words(clause_at(arena, ref)));
}

/* Loops over the live clauses from offset `start` on, including any that the body adds. */
#define FOR_CLAUSES_FROM(ref, arena, start)                                                        \
  for (clause_ref ref = live_clause_from(arena, start); (ref) < arena_end(arena);                  \
       (ref) = next_clause(arena, ref))

/* A new irredundant clause. The literals must not lie in the arena. */
clause_ref watch__arena_add(struct memory *memory, struct arena *arena, const literal *literals,
                            uint32_t size);

void watch__arena_discard(struct arena *arena, clause_ref ref);

/* Cuts the clause to its first `size` literals, and makes its scan start afresh. */
void watch__arena_shrink(struct arena *arena, clause_ref ref, uint32_t size);

#endif
