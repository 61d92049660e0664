/* Garbage collection: compacts the arena. Only its tail moves, from the first learned or deleted
 * clause on, and only the lists that watch that tail are visited. Irredundant clauses go before
 * learned ones, so that the tail is shorter the next time. */
#include <string.h>

#include "search/engine.h"
#include "util/sort.h"

static void drop_watches_from(struct engine *engine, literal lit, clause_ref start) {
  struct watch_list *list = &engine->watches.lists[lit];
  struct watch *watches = watches_of(&engine->watches, lit);
  uint32_t kept = 0;
  for (uint32_t i = 0; i < list->watches; i++) {
    watches[kept] = watches[i];
    kept += watches[i].ref < start;
  }
  list->watches = kept;
}

/* Garbage counts here too: it is still watched. */
static void unwatch_tail(struct engine *engine, clause_ref start) {
  const struct arena *arena = &engine->arena;
  literal_vector visited = {0};
  for (clause_ref ref = start; ref < arena_end(arena);) {
    if (arena->words.at[ref] == ARENA_FILLER) {
      ref++;
      continue;
    }
    const struct clause *clause = clause_at(arena, ref);
    for (uint32_t i = 0; i < WATCHED_LITERALS; i++) {
      literal lit = clause->literals[i];
      if (engine->marks[lit]) continue;
      engine->marks[lit] = true;
      PUSH(&engine->memory, visited, lit);
      drop_watches_from(engine, lit, start);
    }
    ref += clause_words(clause);
  }
  for (size_t i = 0; i < visited.size; i++) engine->marks[visited.at[i]] = false;
  RELEASE(&engine->memory, visited);
}

/* Where a clause of the tail went: an offset into the arena, or into the learned clauses. */
#define AMONG_LEARNED MAX_ARENA_WORDS

/* Packs the live clauses from `start` on, the learned ones last, and moves those of two literals to
 * the watches. Above the root, it lists each clause's old and new place in the engine's keys. */
static void slide_tail(struct engine *engine, clause_ref start) {
  struct arena *arena = &engine->arena;
  word_vector learned = {0};
  clause_ref end = start;
  engine->keys.size = 0;
  for (clause_ref ref = live_clause_from(arena, start), next; ref < arena_end(arena); ref = next) {
    next = next_clause(arena, ref);
    const struct clause *clause = clause_at(arena, ref);
    uint32_t words = clause_words(clause);
    uint32_t place = clause->learned ? AMONG_LEARNED | (uint32_t)learned.size : end;
    if (engine->trail.level) PUSH(&engine->memory, engine->keys, sort_key(ref, place));
    spend_ticks(engine, 1);
    if (clause->size == 2) {
      assert(!engine->trail.level);
      watch__attach_binary(engine, clause->literals[0], clause->literals[1]);
      engine->clauses.learned -= clause->learned;
      engine->clauses.irredundant -= !clause->learned;
    } else if (clause->learned) {
      watch__append(&engine->memory, &learned, arena->words.at + ref, words);
    } else {
      memmove(arena->words.at + end, clause, words * sizeof(uint32_t));
      end += words;
    }
  }
  arena->words.size = arena->first_learned = end;
  watch__append(&engine->memory, &arena->words, learned.at, learned.size);
  RELEASE(&engine->memory, learned);
  arena->first_garbage = NO_CLAUSE;
  arena->garbage_words = 0;
}

/* The new reference of a clause, or NO_CLAUSE if it was garbage. */
static clause_ref moved_to(const struct engine *engine, clause_ref start, clause_ref ref) {
  if (ref < start) return ref;
  const uint64_t *moves = engine->keys.at;
  size_t low = 0;
  for (size_t high = engine->keys.size; low < high;) {
    size_t middle = (low + high) / 2;
    if (key_rank(moves[middle]) < ref)
      low = middle + 1;
    else
      high = middle;
  }
  if (low == engine->keys.size || key_rank(moves[low]) != ref) return NO_CLAUSE;
  uint32_t place = key_item(moves[low]);
  return place < AMONG_LEARNED ? place : engine->arena.first_learned + (place - AMONG_LEARNED);
}

static void redirect_reasons(struct engine *engine, clause_ref start) {
  const struct trail *trail = &engine->trail;
  for (uint32_t i = root_size(trail); i < trail->size; i++) {
    reason *why = &assignment_of(trail, trail->literals[i])->reason;
    if (!is_clause_reason(*why)) continue;
    *why = moved_to(engine, start, *why);
    assert(*why != NO_CLAUSE);
  }
}

/* The scan `restore` logs its positions by clause (scan/restore.h). */
static void redirect_undo_log(struct engine *engine, clause_ref start) {
  struct scanning *scanning = &engine->scanning;
  size_t kept = 0;
  for (size_t i = 0; i < scanning->undo.size; i++) {
    struct saved_position saved = scanning->undo.at[i];
    saved.owner = moved_to(engine, start, saved.owner);
    if (saved.owner != NO_CLAUSE) scanning->undo.at[kept++] = saved;
  }
  scanning->undo.size = kept;
}

bool watch__finish_collection(struct engine *engine) {
  clause_ref *next = &engine->clauses.next_to_watch;
  if (*next == NO_CLAUSE) return true;
  while (*next < arena_end(&engine->arena)) {
    if (must_stop(engine)) return false;
    watch__reattach(engine, *next);
    *next = next_clause(&engine->arena, *next);
    engine->stats.ticks++;
  }
  *next = NO_CLAUSE;
  watch__tidy_pool(&engine->memory, &engine->watches, literal_count(engine));
  return true;
}

static void compact_and_watch(struct engine *engine, clause_ref start) {
  engine->stats.collections++;
  slide_tail(engine, start);
  redirect_reasons(engine, start);
  redirect_undo_log(engine, start);
  engine->clauses.next_to_watch = start;
  watch__finish_collection(engine);
}

void watch__collect(struct engine *engine) {
  if (engine->arena.first_garbage == NO_CLAUSE) return;
  clause_ref start = min32(engine->arena.first_garbage, engine->arena.first_learned);
  unwatch_tail(engine, start);
  compact_and_watch(engine, start);
}

/* Counts first, so that no list has to move while it is filled. */
static void lay_out_lists(struct engine *engine) {
  struct watch_list *lists = engine->watches.lists;
  for (literal lit = 0; lit < literal_count(engine); lit++) lists[lit] = (struct watch_list){0};
  FOR_CLAUSES_FROM(ref, &engine->arena, 0) {
    const struct clause *clause = clause_at(&engine->arena, ref);
    for (uint32_t i = 0; i < WATCHED_LITERALS; i++) {
      struct watch_list *list = &lists[clause->literals[i]];
      if (clause->size == 2)
        list->binaries++;
      else
        list->watches++;
    }
  }
  for (literal lit = 0; lit < literal_count(engine); lit++)
    lists[lit].room = roomy_cells(&lists[lit]);
  watch__lay_out_empty_lists(&engine->memory, &engine->watches, literal_count(engine));
}

void watch__collect_unwatched(struct engine *engine) {
  assert(!engine->trail.level && !engine->clauses.binary);
  lay_out_lists(engine);
  compact_and_watch(engine, 0);
}
