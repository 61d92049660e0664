/* The variables of an OPB file: from names to numbers and back.
 *
 * Numbers come from three ranges, each filled from its start: xN is N + 1, which costs no look-up
 * and keeps the file's order; then come other names, and last products. Names are compared as text,
 * so x01 is not x1. The variables that a model shows also have places, from 0, in the
 * same order. */
#ifndef OPB_NAMES_H
#define OPB_NAMES_H

#include "formats/keys.h"
#include "formats/variables.h"

enum {
  OPB_INDEX_DIGITS = 9, /* xN with more is a name like any other */
  OPB_FIRST_INDEXED = 1,
  OPB_FIRST_NAMED = 1 << 30,
  OPB_FIRST_PRODUCT = 3 << 29,
  OPB_MOST_KEYS = (1 << 29) - 1 /* in each of the last two ranges */
};

/* All zero is a file without variables. */
struct opb_names {
  struct variables mentioned; /* those called xN */
  struct keys named;
  struct keys products; /* each the sorted literals of its factors */

  /* Set by opb_names_settle. */
  size_t count, indexed_count; /* of the places: all, and those called xN */
  bool follows_header;         /* whether these are x1 to xN, with the header's N */
  struct literal_list indexed; /* otherwise: their variables */
  bool omits_declared;         /* whether the header declares too many unmentioned ones to list */
};

/* ---- While the file is read ---- */

/* The variable xN. */
static inline int32_t opb_names_intern_index(struct opb_names *names, int32_t index) {
  int32_t variable = OPB_FIRST_INDEXED + index;
  variables_add(&names->mentioned, &variable, 1);
  return variable;
}

/* Both return a literal, or 0 if there are too many. The factors get sorted. */
int32_t opb_names_intern(struct opb_names *names, const char *name, size_t length);
int32_t opb_names_intern_product(struct opb_names *names, struct literal_list *factors);

/* The factors of a product, counted from 0. */
void opb_names_get_factors(const struct opb_names *names, size_t product,
                           struct literal_list *factors);

/* The N of a variable that is called xN, or -1. */
static inline int32_t opb_names_index(int32_t variable) {
  return variable < OPB_FIRST_NAMED ? variable - OPB_FIRST_INDEXED : -1;
}

/* The name of any other variable of the file, without a closing 0. */
const char *opb_names_text(const struct opb_names *names, int32_t variable, size_t *length);

/* ---- Afterwards ---- */

/* Gives out the places. `declared` is the header's number of variables, or 0. */
void opb_names_settle(struct opb_names *names, uint64_t declared);

int32_t opb_names_variable_at(const struct opb_names *names, size_t place);

/* The place of a name, or -1. */
ptrdiff_t opb_names_find(const struct opb_names *names, const char *name, size_t length);

void opb_names_release(struct opb_names *names);

#endif
