/* A growing list of literals, empty when zeroed. A formula is such a list in which a 0 ends each
 * clause, just as IPASIR takes it. */
#ifndef SUPPORT_LITERALS_H
#define SUPPORT_LITERALS_H

#include "support/random.h"

#include <stddef.h>

struct literals {
  int32_t *items;
  size_t count, capacity;
};

/* A read-only list of the arguments, which lasts until the end of the enclosing block. */
#define LITERALS(...)                                                                              \
  (&(const struct literals){.items = (int32_t[]){__VA_ARGS__},                                     \
                            .count = sizeof((int32_t[]){__VA_ARGS__}) / sizeof(int32_t)})
#define NO_LITERALS (&(const struct literals){0})

void literals_push(struct literals *list, int32_t literal);
void literals_append(struct literals *list, const struct literals *more);
struct literals literals_copy(const struct literals *list);
void literals_remove(struct literals *list, size_t index);
void literals_free(struct literals *list);

bool literals_contain(const struct literals *list, int32_t literal);
bool literals_mention(const struct literals *list, int32_t literal); /* with either sign */
bool literals_equal(const struct literals *first, const struct literals *second);

void literals_shuffle(struct literals *list, struct random *random);

/* A random element of a list that is not empty. */
int32_t literals_pick(const struct literals *list, struct random *random);

void formula_add(struct literals *formula, const struct literals *clause);

/* Makes `clause` a read-only view, without the 0, of the clause at *position, and moves past it.
 * False at the end of the formula. */
bool formula_next(const struct literals *formula, size_t *position, struct literals *clause);

#endif
