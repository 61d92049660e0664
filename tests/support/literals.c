/* Lists of literals, and formulas kept in them. */
#include "support/literals.h"

#include "support/memory.h"

#include <stdlib.h>

void literals_push(struct literals *list, int32_t literal) {
  list->items = make_room(list->items, list->count, &list->capacity, sizeof *list->items);
  list->items[list->count++] = literal;
}

void literals_append(struct literals *list, const struct literals *more) {
  for (size_t i = 0; i < more->count; i++) literals_push(list, more->items[i]);
}

struct literals literals_copy(const struct literals *list) {
  struct literals copy = {0};
  literals_append(&copy, list);
  return copy;
}

void literals_remove(struct literals *list, size_t index) {
  list->count--;
  for (size_t i = index; i < list->count; i++) list->items[i] = list->items[i + 1];
}

void literals_free(struct literals *list) {
  free(list->items);
  *list = (struct literals){0};
}

bool literals_contain(const struct literals *list, int32_t literal) {
  for (size_t i = 0; i < list->count; i++)
    if (list->items[i] == literal) return true;
  return false;
}

bool literals_mention(const struct literals *list, int32_t literal) {
  return literals_contain(list, literal) || literals_contain(list, -literal);
}

bool literals_equal(const struct literals *first, const struct literals *second) {
  if (first->count != second->count) return false;
  for (size_t i = 0; i < first->count; i++)
    if (first->items[i] != second->items[i]) return false;
  return true;
}

void literals_shuffle(struct literals *list, struct random *random) {
  for (size_t i = 1; i < list->count; i++) {
    int32_t other = random_between(random, 0, (int32_t)i);
    int32_t moved = list->items[i];
    list->items[i] = list->items[other];
    list->items[other] = moved;
  }
}

int32_t literals_pick(const struct literals *list, struct random *random) {
  return list->items[random_between(random, 0, (int32_t)list->count - 1)];
}

void formula_add(struct literals *formula, const struct literals *clause) {
  literals_append(formula, clause);
  literals_push(formula, 0);
}

bool formula_next(const struct literals *formula, size_t *position, struct literals *clause) {
  if (*position == formula->count) return false;
  *clause = (struct literals){.items = formula->items + *position};
  while (clause->items[clause->count]) clause->count++;
  *position += clause->count + 1;
  return true;
}
