/* Follows chains of antecedents, on densely renumbered ids and variables. */
#include "proof/linked.h"

#include "support/memory.h"
#include "support/numbering.h"

#include <stdlib.h>

struct linked_clause {
  int32_t id; /* 0 once it is deleted */
  struct literals literals;
};

struct linked {
  struct numbering ids, variables;
  struct linked_clause *clauses;
  size_t count, capacity;
  struct literals values; /* by variable less one: its true literal, or 0 */
  struct literals trail;
  struct literals *holders; /* by literal, see holders_of: the places of its clauses */
  size_t holders_capacity;
};

static const char missing[] = "an antecedent is not there";
static const char unfinished[] = "the antecedents end without a conflict";

struct linked *linked_new(void) {
  return allocate_zeroed(1, sizeof(struct linked));
}

void linked_free(struct linked *linked) {
  for (size_t i = 0; i < linked->count; i++) literals_free(&linked->clauses[i].literals);
  free(linked->clauses);
  for (size_t i = 0; i < 2 * linked->values.count; i++) literals_free(&linked->holders[i]);
  free(linked->holders);
  numbering_free(&linked->ids);
  numbering_free(&linked->variables);
  literals_free(&linked->values);
  literals_free(&linked->trail);
  free(linked);
}

static void add_variable(struct linked *linked) {
  for (size_t i = 2 * linked->values.count; i < 2 * linked->values.count + 2; i++) {
    linked->holders =
        make_room(linked->holders, i, &linked->holders_capacity, sizeof *linked->holders);
    linked->holders[i] = (struct literals){0};
  }
  literals_push(&linked->values, 0);
}

static struct literals *holders_of(const struct linked *linked, int32_t literal) {
  return &linked->holders[2 * (size_t)(abs(literal) - 1) + (literal < 0)];
}

static int32_t dense_literal(struct linked *linked, int32_t literal) {
  int32_t dense = numbering_enter(&linked->variables, literal);
  while (linked->values.count < (size_t)abs(dense)) add_variable(linked);
  return dense;
}

static struct linked_clause *find_clause(const struct linked *linked, int32_t id) {
  int32_t place = id > 0 ? numbering_find(&linked->ids, id) : 0;
  return place && linked->clauses[place - 1].id ? &linked->clauses[place - 1] : NULL;
}

const char *linked_add(struct linked *linked, int32_t id, const struct literals *clause) {
  if (id <= 0 || numbering_find(&linked->ids, id)) return "an id is not new";
  numbering_enter(&linked->ids, id);
  struct linked_clause copy = {.id = id};
  for (size_t i = 0; i < clause->count; i++) {
    int32_t literal = dense_literal(linked, clause->items[i]);
    literals_push(&copy.literals, literal);
    literals_push(holders_of(linked, literal), (int32_t)linked->count);
  }
  linked->clauses = make_room(linked->clauses, linked->count, &linked->capacity, sizeof copy);
  linked->clauses[linked->count++] = copy;
  return NULL;
}

const char *linked_delete(struct linked *linked, const struct literals *ids) {
  for (size_t i = 0; i < ids->count; i++) {
    struct linked_clause *clause = find_clause(linked, ids->items[i]);
    if (!clause) return "a deleted clause is not there";
    clause->id = 0;
    literals_free(&clause->literals);
  }
  return NULL;
}

/* ---- Chains ---- */

static bool is_true(const struct linked *linked, int32_t literal) {
  return linked->values.items[abs(literal) - 1] == literal;
}

/* Makes the literal false, and returns whether that is a conflict. */
static bool deny(struct linked *linked, int32_t literal) {
  if (is_true(linked, literal)) return true;
  if (!is_true(linked, -literal)) literals_push(&linked->trail, -literal);
  linked->values.items[abs(literal) - 1] = -literal;
  return false;
}

static void backtrack(struct linked *linked, size_t height) {
  struct literals *trail = &linked->trail;
  while (trail->count > height) linked->values.items[abs(trail->items[--trail->count]) - 1] = 0;
}

/* From `start` to the end, or to the next clause to resolve with. */
static const char *follow_chain(struct linked *linked, const struct literals *ids, size_t start) {
  for (size_t i = start; i < ids->count && ids->items[i] > 0; i++) {
    const struct linked_clause *clause = find_clause(linked, ids->items[i]);
    if (!clause) return missing;
    int32_t unit = 0;
    for (size_t j = 0; j < clause->literals.count; j++) {
      int32_t literal = clause->literals.items[j];
      if (is_true(linked, -literal)) continue;
      if (unit || is_true(linked, literal)) return "an antecedent is not unit";
      unit = literal;
    }
    if (!unit) return NULL;
    deny(linked, -unit);
  }
  return unfinished;
}

static const char *check_resolvent(struct linked *linked, const struct linked_clause *other,
                                   int32_t pivot, const struct literals *ids) {
  size_t position = 0;
  while (position < ids->count && ids->items[position] != -other->id) position++;
  if (position == ids->count) return "a clause to resolve with is left out";
  for (size_t i = 0; i < other->literals.count; i++)
    if (other->literals.items[i] != -pivot && deny(linked, other->literals.items[i])) return NULL;
  return follow_chain(linked, ids, position + 1);
}

static const char *check_resolvents(struct linked *linked, int32_t pivot,
                                    const struct literals *ids) {
  for (size_t i = 0; i < ids->count; i++)
    if (ids->items[i] < 0 && !find_clause(linked, -ids->items[i])) return missing;
  size_t height = linked->trail.count;
  const struct literals *holders = holders_of(linked, -pivot);
  for (size_t i = 0; i < holders->count; i++) {
    const struct linked_clause *other = &linked->clauses[holders->items[i]];
    if (!other->id) continue;
    const char *fault = check_resolvent(linked, other, pivot, ids);
    if (fault) return fault;
    backtrack(linked, height);
  }
  return NULL;
}

const char *linked_check(struct linked *linked, const struct literals *clause,
                         const struct literals *antecedents, bool may_resolve) {
  backtrack(linked, 0);
  for (size_t i = 0; i < clause->count; i++)
    if (deny(linked, dense_literal(linked, clause->items[i]))) return NULL;
  const char *fault = follow_chain(linked, antecedents, 0);
  if (fault != unfinished || !may_resolve || !clause->count) return fault;
  return check_resolvents(linked, dense_literal(linked, clause->items[0]), antecedents);
}
