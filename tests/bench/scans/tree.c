/* Chronological backtracking, with as little work outside propagation as it can do. */
#include "tree.h"

#include <stdlib.h>

#include "common/memory.h"

#define DIGEST_PRIME UINT64_C(1099511628211)

struct walk {
  struct engine *engine;
  bool *flipped; /* by level: whether its decision has the second sign */
  struct random random;
  struct tree tree;
};

/* Unlike watch__backtrack, this keeps no order of variables up to date. */
static void undo_above(struct engine *engine, uint32_t level) {
  struct trail trail = engine->trail;
  uint32_t start = trail.levels[level + 1].start;
  for (uint32_t i = start; i < trail.size; i++)
    set_both_values(&trail, variable_of(trail.literals[i]), UNASSIGNED);
  engine->trail.size = engine->trail.propagated = start;
  engine->trail.level = level;
  const struct strategy *strategy = watch__strategy(engine->scanning.scan);
  if (strategy->backtrack) strategy->backtrack(engine, level);
}

static void branch(struct walk *walk, literal lit, bool flipped) {
  struct tree *tree = &walk->tree;
  tree->decisions++;
  tree->digest = (tree->digest ^ lit ^ (uint64_t)walk->engine->trail.size << 32) * DIGEST_PRIME;
  decide_literal(walk->engine, lit);
  walk->flipped[walk->engine->trail.level] = flipped;
}

/* Some variable must be open. All below the last decision have values. */
static void descend(struct walk *walk) {
  const struct trail *trail = &walk->engine->trail;
  variable var = trail->level ? variable_of(decision_at(trail, trail->level)) : 0;
  while (trail->values[positive(var)] != UNASSIGNED) var++;
  branch(walk, negated_if(positive(var), random_below(&walk->random, 2)), false);
}

/* After the last branch of a tree the search starts on another. */
static void leave_leaf(struct walk *walk, bool restart) {
  const struct trail *trail = &walk->engine->trail;
  uint32_t level = restart ? 0 : trail->level;
  while (level && walk->flipped[level]) level--;
  if (level) {
    literal tried = decision_at(trail, level);
    undo_above(walk->engine, level - 1);
    branch(walk, negated(tried), true);
  } else {
    undo_above(walk->engine, 0);
    descend(walk);
  }
}

struct tree search_tree(struct runner *runner, propagation *propagate, struct tree_plan plan) {
  struct engine *engine = runner->engine;
  struct walk walk = {.engine = engine,
                      .flipped = allocate_zeroed(engine->variables, sizeof(bool))};
  for (uint64_t leaves = 0; leaves < plan.leaves && engine->stats.ticks < plan.ticks;) {
    bool consistent;
    while ((consistent = propagate(runner)) && engine->trail.size < engine->variables)
      descend(&walk);
    walk.tree.models += consistent;
    walk.tree.conflicts += !consistent;
    leaves++;
    leave_leaf(&walk, plan.restart && leaves % plan.restart == 0);
  }
  free(walk.flipped);
  return walk.tree;
}
