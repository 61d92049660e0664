/* Clause database reduction: drops the learned clauses that are least likely to help again.
 *
 * Clauses fall into three tiers by glue, or LBD (Oh, SAT 2015). The first two tiers end at the
 * glues that cover these percentages of the uses of clauses in analysis. A clause of the first tier
 * stays until it has gone unused for JUST_USED reductions, and one of the second for two. The rest
 * are ranked by glue and then size, and the worst go.
 *
 * The percentages, these lifetimes, the share that goes and the growth of the interval are
 * Kissat's. */
#include <math.h>

#include "search/engine.h"
#include "util/sort.h"

enum { TIER1_PERCENT_OF_USES = 50, TIER2_PERCENT_OF_USES = 90 };

/* The share of the unprotected clauses that goes is half at first, and slowly nears its limit. */
#define DROPPED_SHARE_LIMIT 0.9
#define FIRST_SHORTFALL 0.4

bool watch__reduction_due(const struct engine *engine) {
  const struct pace *pace = &engine->pace;
  return (double)(engine->stats.conflicts - pace->last_reduction) >=
         engine->options.reduce_interval * pace->reduction_scale;
}

/* The least glue such that the clauses up to it have had the wanted number of uses. */
static uint32_t glue_covering(const uint64_t *uses, uint64_t wanted) {
  uint32_t glue = 0;
  for (uint64_t covered = uses[0]; covered < wanted; covered += uses[glue]) glue++;
  return glue;
}

static void update_tiers(struct engine *engine) {
  struct pace *pace = &engine->pace;
  const uint64_t *uses = pace->records[engine->order.stable].uses;
  uint64_t total = 0;
  for (uint32_t glue = 0; glue < TRACKED_GLUES; glue++) total += uses[glue];
  if (!total) return;
  pace->tier1_glue = glue_covering(uses, total * TIER1_PERCENT_OF_USES / 100);
  pace->tier2_glue = glue_covering(uses, total * TIER2_PERCENT_OF_USES / 100);
}

static bool is_reason(const struct engine *engine, clause_ref ref) {
  const literal *literals = clause_at(&engine->arena, ref)->literals;
  literal lit = literals[value_of(engine, literals[0]) != IS_TRUE];
  return value_of(engine, lit) == IS_TRUE && assignment_of(&engine->trail, lit)->reason == ref;
}

static bool is_protected_by_tier(const struct pace *pace, const struct clause *clause) {
  if (clause->glue <= pace->tier1_glue) return clause->recency > 0;
  return clause->glue <= pace->tier2_glue && clause->recency >= JUST_USED - 1;
}

/* Ages the learned clauses, and fills the engine's keys with the unprotected ones, worst first. */
static void rank_candidates(struct engine *engine) {
  engine->keys.size = 0;
  FOR_CLAUSES_FROM(ref, &engine->arena, engine->arena.first_learned) {
    struct clause *clause = clause_at(&engine->arena, ref);
    if (!clause->learned) continue;
    bool is_protected = is_protected_by_tier(&engine->pace, clause);
    if (clause->recency) clause->recency--;
    if (is_protected || is_reason(engine, ref)) continue;
    uint32_t badness = (uint32_t)clause->glue << 16 | min32(clause->size, UINT16_MAX);
    PUSH(&engine->memory, engine->keys, sort_key(~badness, ref));
  }
  watch__sort(&engine->memory, &engine->keys);
}

/* The higher the count of reductions, the larger the share that goes. */
static void drop_worst_clauses(struct engine *engine, uint64_t count) {
  engine->stats.reductions++;
  update_tiers(engine);
  rank_candidates(engine);
  double share = DROPPED_SHARE_LIMIT - FIRST_SHORTFALL / slow_growth(count);
  size_t dropped = (size_t)(share * (double)engine->keys.size);
  for (size_t i = 0; i < dropped; i++) watch__delete_clause(engine, key_item(engine->keys.at[i]));
  watch__reduce_constraints(engine);
  watch__collect(engine);
  engine->pace.last_reduction = engine->stats.conflicts;
}

void watch__reduce(struct engine *engine) {
  drop_worst_clauses(engine, ++engine->pace.ordinary_reductions);
  engine->pace.reduction_scale = sqrt((double)engine->pace.ordinary_reductions);
}

void watch__reduce_briefly(struct engine *engine) { drop_worst_clauses(engine, 1); }
