/* The variables of an OPB file: from names to numbers and back.
 *
 * Numbers come from three ranges. The name xN is N + 1, which costs no look-up and keeps the file's
 * order. Other names come next. The last range is hidden from models: products fill it from its
 * start, and helpers from its end. Names are compared as text, so x01 is not x1.
 *
 * A variable's "place" is its index, from 0, among those that a model shows. */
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
  size_t helper_count;

  /* Set by opb_names_settle. */
  size_t count, indexed_count; /* of the places: all, and those called xN */
  bool follows_header;         /* whether these are x1 to xN, with the header's N */
  struct literal_list indexed; /* otherwise: their variables */
  bool omits_declared;         /* whether the header declares too many unmentioned ones to list */
};

/* ---- While the file is read ---- */

/* The N of a name xN, or -1. */
int32_t opb_names_parse_index(const char *name, size_t length);

/* The variable xN. */
static inline int32_t opb_names_intern_index(struct opb_names *names, int32_t index) {
  int32_t variable = OPB_FIRST_INDEXED + index;
  variables_add(&names->mentioned, &variable, 1);
  return variable;
}

/* Both return a literal, or 0 if there are too many. The factors get sorted. */
int32_t opb_names_intern(struct opb_names *names, const char *name, size_t length);
int32_t opb_names_intern_product(struct opb_names *names, struct literal_list *factors);

/* A variable for an encoding to use, or 0 if there are too many. */
int32_t opb_names_new_helper(struct opb_names *names);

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

/* Whether some name comes both with and without quotes. */
bool opb_names_has_quoted_twin(const struct opb_names *names);

void opb_names_release(struct opb_names *names);

#endif
