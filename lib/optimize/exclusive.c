/* Rewrites terms of the objective that exclude one another into an order encoding, before any core
 * is relaxed.
 *
 * If at most one of x1, x2, x3 is true, then 1 x1 + 2 x2 + 5 x3 equals 1 y1 + 1 y2 + 3 y3, where yk
 * says that one from xk on is true. A core that would hold the whole group, and split the weight of
 * each member, then holds one y. Choices among versions, time slots or the values of an integer
 * have this form.
 *
 * The groups come from at-most-one constraints, integers, and cliques of binary clauses. Finding
 * them takes one pass over those, and a term joins only the first group that has it. */
#include "domain/domain.h"
#include "optimize/cores.h"

struct grouping {
  struct cores *cores;
  struct engine *engine;
  uint32_t *softs;   /* by inner literal: one more than the index of its soft while in no group */
  uint32_t *enemies; /* by inner literal: how many members of the growing clique exclude it */
  word_vector group; /* indexes of softs */
  literal_vector clique;
};

static void stage_implication(struct formula *formula, literal from, literal to) {
  PUSH(&formula->engine.memory, formula->staged, negated(from));
  watch__stage_unit(formula, to);
}

/* Adds the next y, which the one before implies and passes this much of its weight to. */
static void add_threshold(struct cores *cores, struct wide weight, bool is_first) {
  struct formula *formula = &cores->worker->copy.formula;
  struct soft added = {
      .weight = weight, .literal = positive(watch__new_helper(formula)), .totalizer = NO_TOTALIZER};
  if (!is_first) {
    LAST(cores->softs).weight = wide_subtract(LAST(cores->softs).weight, weight);
    stage_implication(formula, LAST(cores->softs).literal, added.literal);
  }
  PUSH(&formula->engine.memory, cores->softs, added);
}

/* Goes from the heaviest down. The sort is rough, so a member may keep some of its weight. */
static void encode_group(struct cores *cores, word_vector *group) {
  watch__sort_softs(cores, group);
  for (size_t i = 0; i < group->size; i++) {
    struct wide weight = cores->softs.at[group->at[i]].weight;
    if (!i || wide_less(weight, LAST(cores->softs).weight)) add_threshold(cores, weight, !i);
    struct soft *member = &cores->softs.at[group->at[i]];
    member->weight = wide_subtract(weight, LAST(cores->softs).weight);
    stage_implication(&cores->worker->copy.formula, member->literal, LAST(cores->softs).literal);
  }
  engine_of_cores(cores)->stats.exclusive_terms += group->size;
}

/* Only different weights get split. Encoding groups of equal ones made some benchmarks faster, and
 * one of them a hundred times slower. */
static bool has_different_weights(const struct cores *cores, const word_vector *group) {
  const struct soft *softs = cores->softs.at;
  for (size_t i = 1; i < group->size; i++)
    if (!wide_is_zero(wide_subtract(softs[group->at[i]].weight, softs[group->at[0]].weight)))
      return true;
  return false;
}

/* At most one of these inner literals is true, or with `negate`, false. */
static void offer_group(struct grouping *grouping, struct span literals, bool negate) {
  word_vector *group = &grouping->group;
  group->size = 0;
  for (uint32_t i = 0; i < literals.size; i++) {
    uint32_t soft = grouping->softs[negated_if(literals.at[i], negate)];
    if (soft) PUSH(&grouping->engine->memory, *group, soft - 1);
  }
  spend_ticks(grouping->engine, 1 + literals.size / 4);
  if (!has_different_weights(grouping->cores, group)) return;
  for (uint32_t i = 0; i < literals.size; i++)
    grouping->softs[negated_if(literals.at[i], negate)] = 0;
  encode_group(grouping->cores, group);
}

static void group_by_constraints(struct grouping *grouping) {
  const struct domains *domains = domains_of(grouping->engine);
  for (size_t i = 0; domains && i < domains->entered.integers; i++) {
    struct integer integer = domains->integers.at[i];
    offer_group(grouping, (struct span){domains->literals.at + integer.first, integer.size}, false);
  }
  uint32_t next = 0;
  for (struct span all; (all = watch__next_all_but_one(grouping->engine, &next)).size;)
    offer_group(grouping, all, true);
}

/* The literals that binary clauses make true if this one is. */
static struct span implied_by_binaries(struct engine *engine, literal lit) {
  uint32_t count = engine->watches.lists[negated(lit)].binaries;
  spend_ticks(engine, 1 + count / 2);
  return (struct span){binaries_of(&engine->watches, negated(lit)), count};
}

static void join_clique(struct grouping *grouping, literal member) {
  struct span implied = implied_by_binaries(grouping->engine, member);
  for (uint32_t i = 0; i < implied.size; i++) {
    uint32_t *enemies = &grouping->enemies[negated(implied.at[i])];
    *enemies += *enemies == grouping->clique.size;
  }
  PUSH(&grouping->engine->memory, grouping->clique, member);
}

/* Greedily takes in each term that all members so far exclude. */
static void group_by_clique(struct grouping *grouping, literal first) {
  struct span implied = implied_by_binaries(grouping->engine, first);
  literal_vector *clique = &grouping->clique;
  clique->size = 0;
  join_clique(grouping, first);
  for (uint32_t i = 0; i < implied.size; i++) {
    literal other = negated(implied.at[i]);
    if (grouping->softs[other] && grouping->enemies[other] == clique->size)
      join_clique(grouping, other);
  }
  for (uint32_t i = 0; i < implied.size; i++) grouping->enemies[negated(implied.at[i])] = 0;
  offer_group(grouping, span_of(clique), false);
}

/* Terms that are asleep are left out: waking them all would cost an easy problem too much. */
void watch__encode_exclusive_softs(struct cores *cores) {
  const struct formula *formula = &cores->worker->copy.formula;
  struct engine *engine = engine_of_cores(cores);
  struct grouping grouping = {.cores = cores, .engine = engine};
  ALLOCATE_ZEROED(&engine->memory, grouping.softs, literal_count(engine));
  ALLOCATE_ZEROED(&engine->memory, grouping.enemies, literal_count(engine));
  for (uint32_t i = 0; i < cores->softs.size; i++) {
    literal lit = representative(formula, cores->softs.at[i].literal);
    if (variable_of(lit) && node_of(formula, lit)->state == NODE_AWAKE)
      grouping.softs[inner_literal(formula, lit)] = i + 1;
  }
  group_by_constraints(&grouping);
  for (literal lit = 0; lit < literal_count(engine); lit++)
    if (grouping.softs[lit]) group_by_clique(&grouping, lit);
  DEALLOCATE(&engine->memory, grouping.softs);
  DEALLOCATE(&engine->memory, grouping.enemies);
  RELEASE(&engine->memory, grouping.group);
  RELEASE(&engine->memory, grouping.clique);
}
