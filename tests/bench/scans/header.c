/* The library's loop on clauses whose header is one word in place of three: the size and the scan's
 * position. Glue and flags get no room at all, so no real layout could save more.
 *
 * That word lies where `struct clause` has the position, so the literals are where the loop looks
 * for them. The two words before it belong to the clause in front. */
#include "common/console.h"
#include "variant.h"

struct small_header {
  uint16_t size, position;
};

enum { SAVED_WORDS = CLAUSE_HEADER_WORDS - 1 };

static void attach_small(struct engine *engine, struct span clause) {
  if (clause.size > UINT16_MAX) console_die("small-header takes at most 65535 literals a clause");
  struct small_header header = {(uint16_t)clause.size, 0};
  uint32_t word;
  memcpy(&word, &header, sizeof word);
  clause_ref ref = arena_end(&engine->arena) - SAVED_WORDS;
  PUSH(&engine->memory, engine->arena.words, word);
  watch__append(&engine->memory, &engine->arena.words, clause.at, clause.size);
  watch__reattach(engine, ref);
}

static void load_small(struct runner *runner, const struct clause_list *frozen) {
  struct engine *engine = runner->engine;
  for (int i = 0; i < SAVED_WORDS; i++) PUSH(&engine->memory, engine->arena.words, 0);
  struct span clause;
  for (size_t offset = 0; take_clause(frozen, &offset, &clause);)
    (clause.size == 2 ? attach_clause : attach_small)(engine, clause);
  watch__tidy_pool(&engine->memory, &engine->watches, literal_count(engine));
}

static ALWAYS_INLINE size_t scan_small(struct scanner *scanner, struct clause *clause) {
  struct small_header small;
  memcpy(&small, &clause->position, sizeof small);
  struct clause header = {.size = small.size, .position = small.position};
  size_t found = scan_circular(scanner, &header);
  if (found == WATCH_SCAN_NONE) return found;
  small.position = (uint16_t)header.position;
  memcpy((char *)&clause->position + offsetof(struct small_header, position), &small.position,
         sizeof small.position);
  return found;
}

static ALWAYS_INLINE bool step_on_small(struct propagator *p) {
  return step_with_scan(p, scan_small);
}

INSTANTIATE_VARIANT(step_on_small)

const struct loop header_loops[] = {VARIANT_LOOP("small-header", load_small, step_on_small), {0}};
