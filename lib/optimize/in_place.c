/* Depth-first branch and bound on the caller's formula itself. It works by assumptions alone, so
 * it leaves nothing behind but learned clauses, and each query costs what an ordinary solve does.
 *
 * A branch gives values to some terms of the objective. Its lower bound comes from disjoint cores:
 * the other terms are assumed false, each core moves its least weight into the bound, and a term
 * whose weight is used up is no longer assumed. The model that ends this gives a term to branch
 * on.
 *
 * That is exponential where many cores overlap, so it gets only the effort that copying the
 * formula for the workers would take. An easy optimisation then needs no copy, and a hard one
 * loses little. */
#include "optimize/optimizer.h"

/* Two copies and the first solve of each take about as long as this many passes. */
enum { PASSES_PER_COPYING = 10 };

struct branch {
  uint32_t term;
  bool paid; /* the term is true: this is the second branch */
};

struct tree_search {
  struct optimization *optimization;
  struct engine *engine;
  uint64_t pause;
  VECTOR(struct branch) path;
  struct wide *weights; /* by term: what the path and the cores have left of its coefficient */
  literal_vector assumptions; /* the caller's, the path's, and then those of `assumed` */
  word_vector assumed;        /* terms */
};

static size_t first_assumed_term(const struct tree_search *search) {
  return search->optimization->assumptions->size + search->path.size;
}

/* Returns the cost of the terms that the path makes true. */
static struct wide enter_branch(struct tree_search *search) {
  const struct sum *objective = &search->optimization->objective;
  struct wide cost = wide_negate(objective->degree);
  for (size_t i = 0; i < objective->terms.size; i++)
    search->weights[i] = objective->terms.at[i].coefficient;
  search->assumptions.size = search->optimization->assumptions->size;
  for (size_t i = 0; i < search->path.size; i++) {
    struct branch branch = search->path.at[i];
    struct wide_term term = objective->terms.at[branch.term];
    PUSH(&search->engine->memory, search->assumptions, negated_if(term.literal, !branch.paid));
    if (branch.paid) cost = wide_add(cost, term.coefficient);
    search->weights[branch.term] = wide_of(0);
  }
  return cost;
}

/* Assumes all terms false that have weight left. */
static watch_result query_in_place(struct tree_search *search) {
  const wide_terms *terms = &search->optimization->objective.terms;
  struct engine *engine = search->engine;
  watch__report_bound(search->optimization);
  if (is_over(search->optimization) || search_ticks(&engine->stats) >= search->pause)
    return WATCH_UNKNOWN;
  search->assumptions.size = first_assumed_term(search);
  search->assumed.size = 0;
  for (uint32_t i = 0; i < terms->size; i++) {
    if (wide_is_zero(search->weights[i])) continue;
    PUSH(&engine->memory, search->assumptions, negated(terms->at[i].literal));
    PUSH(&engine->memory, search->assumed, i);
  }
  engine->stats.ticks += 1 + terms->size + search->assumptions.size;
  engine->stats.queries_in_place++;
  return watch__solve_formula(search->optimization->problem, &search->assumptions, search->pause);
}

/* Takes the least weight in the core off all its terms, and returns it. That is 0 if the core has
 * no term, which means that the branch has no model. */
static struct wide split_core_weight(struct tree_search *search) {
  const word_vector *core = &search->engine->assumptions.core;
  size_t first = first_assumed_term(search);
  struct wide lightest = wide_of(0);
  for (size_t i = 0; i < core->size; i++) {
    if (core->at[i] < first) continue;
    struct wide weight = search->weights[search->assumed.at[core->at[i] - first]];
    lightest = wide_is_zero(lightest) ? weight : wide_min(lightest, weight);
  }
  for (size_t i = 0; i < core->size; i++) {
    if (core->at[i] < first) continue;
    struct wide *weight = &search->weights[search->assumed.at[core->at[i] - first]];
    *weight = wide_subtract(*weight, lightest);
  }
  return lightest;
}

/* Returns WATCH_UNSAT if the branch has no better model, and WATCH_SAT if it has to be split. */
static watch_result bound_branch(struct tree_search *search) {
  struct optimization *optimization = search->optimization;
  struct wide bound = enter_branch(search);
  while (wide_less(bound, optimization->upper)) {
    watch_result result = query_in_place(search);
    if (result == WATCH_UNKNOWN) return result;
    if (result == WATCH_SAT) {
      watch__offer_model(optimization, &optimization->problem->formula);
      return wide_less(bound, optimization->upper) ? WATCH_SAT : WATCH_UNSAT;
    }
    struct wide weight = split_core_weight(search);
    if (wide_is_zero(weight)) break;
    bound = wide_add(bound, weight);
    if (!search->path.size) raise_lower_bound(optimization, bound);
  }
  return WATCH_UNSAT;
}

/* Branches on the heaviest term off the path that the model pays for. There is one, since the model
 * costs more than the branch's bound. */
static void split_branch(struct tree_search *search) {
  const wide_terms *terms = &search->optimization->objective.terms;
  struct formula *formula = &search->optimization->problem->formula;
  struct wide heaviest = wide_of(0);
  struct branch branch = {0};
  enter_branch(search);
  for (uint32_t i = 0; i < terms->size; i++) {
    if (!wide_less(heaviest, search->weights[i]) ||
        watch__evaluate(formula, terms->at[i].literal) != IS_TRUE)
      continue;
    heaviest = search->weights[i];
    branch.term = i;
  }
  assert(wide_is_positive(heaviest));
  PUSH(&search->engine->memory, search->path, branch);
}

/* Returns false if no branch is left. */
static bool next_branch(struct tree_search *search) {
  while (search->path.size && LAST(search->path).paid) search->path.size--;
  if (search->path.size) LAST(search->path).paid = true;
  return search->path.size;
}

static void search_tree(struct tree_search *search) {
  for (watch_result result; (result = bound_branch(search)) != WATCH_UNKNOWN;) {
    if (result == WATCH_SAT) {
      split_branch(search);
    } else if (!next_branch(search)) {
      raise_lower_bound(search->optimization, search->optimization->upper);
      return;
    }
  }
}

void watch__optimize_in_place(struct optimization *optimization) {
  struct formula *formula = &optimization->problem->formula;
  struct engine *engine = &formula->engine;
  uint64_t budget =
      PASSES_PER_COPYING * pass_over_formula(formula) / 100 * engine->options.copy_interval / 10;
  uint64_t terms = optimization->objective.terms.size;
  if (terms * terms > budget) return; /* it would not get through one core for each term */
  struct tree_search search = {.optimization = optimization,
                               .engine = engine,
                               .pause = search_ticks(&engine->stats) + budget};
  RESIZE(&engine->memory, search.weights, terms);
  watch__append(&engine->memory, &search.assumptions, optimization->assumptions->at,
                optimization->assumptions->size);
  size_t preferences = formula->preferred.size;
  formula->preferred.size = 0;
  engine->host.exports_nothing = true;
  search_tree(&search);
  engine->host.exports_nothing = false;
  formula->preferred.size = preferences;
  DEALLOCATE(&engine->memory, search.weights);
  RELEASE(&engine->memory, search.path);
  RELEASE(&engine->memory, search.assumptions);
  RELEASE(&engine->memory, search.assumed);
}
