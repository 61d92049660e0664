/* Numbers and places for the names and products of an OPB file. */
#include "formats/opb_names.h"

#include "common/memory.h"
#include "formats/text.h"

#include <stdlib.h>
#include <string.h>

/* ---- Numbers ---- */

int32_t opb_names_parse_index(const char *name, size_t length) {
  if (length < 2 || length > 1 + OPB_INDEX_DIGITS || name[0] != 'x') return -1;
  if (name[1] == '0' && length > 2) return -1;
  int32_t index = 0;
  for (size_t digit = 1; digit < length; digit++) {
    if (!text_is_digit(name[digit])) return -1;
    index = 10 * index + (name[digit] - '0');
  }
  return index;
}

static int32_t intern_key(struct keys *keys, int32_t first, const void *key, size_t length) {
  size_t number = keys_intern(keys, key, length);
  return number < OPB_MOST_KEYS ? first + (int32_t)number : 0;
}

int32_t opb_names_intern(struct opb_names *names, const char *name, size_t length) {
  int32_t index = opb_names_parse_index(name, length);
  if (index >= 0) return opb_names_intern_index(names, index);
  return intern_key(&names->named, OPB_FIRST_NAMED, name, length);
}

static bool has_hidden_number_left(const struct opb_names *names) {
  return keys_count(&names->products) + names->helper_count < OPB_MOST_KEYS;
}

int32_t opb_names_intern_product(struct opb_names *names, struct literal_list *factors) {
  literal_list_sort(factors);
  if (factors->count == 1) return factors->items[0];
  if (!has_hidden_number_left(names)) return 0;
  return intern_key(&names->products, OPB_FIRST_PRODUCT, factors->items,
                    factors->count * sizeof *factors->items);
}

int32_t opb_names_new_helper(struct opb_names *names) {
  return has_hidden_number_left(names) ? INT32_MAX - (int32_t)names->helper_count++ : 0;
}

void opb_names_get_factors(const struct opb_names *names, size_t product,
                           struct literal_list *factors) {
  size_t bytes;
  const char *key = keys_at(&names->products, product, &bytes);
  factors->count = bytes / sizeof *factors->items;
  factors->items =
      reserve(factors->items, &factors->capacity, factors->count, sizeof *factors->items);
  memcpy(factors->items, key, bytes);
}

const char *opb_names_text(const struct opb_names *names, int32_t variable, size_t *length) {
  return keys_at(&names->named, (size_t)(variable - OPB_FIRST_NAMED), length);
}

/* ---- Places ---- */

/* Whether all that the file mentions is among x1 to xN. */
static bool bears_out_header(const struct opb_names *names, uint64_t declared) {
  const struct literal_list *indexed = &names->indexed;
  if (keys_count(&names->named) > 0) return false;
  return indexed->count == 0 ||
         (opb_names_index(indexed->items[0]) > 0 &&
          (uint64_t)opb_names_index(indexed->items[indexed->count - 1]) <= declared);
}

void opb_names_settle(struct opb_names *names, uint64_t declared) {
  variables_list_mentioned(&names->mentioned, &names->indexed);
  if (bears_out_header(names, declared)) {
    names->omits_declared = declared - names->indexed.count > MOST_UNMENTIONED_LISTED;
    names->follows_header = !names->omits_declared;
  }
  names->indexed_count = names->follows_header ? (size_t)declared : names->indexed.count;
  names->count = names->indexed_count + keys_count(&names->named);
}

int32_t opb_names_variable_at(const struct opb_names *names, size_t place) {
  if (place >= names->indexed_count)
    return OPB_FIRST_NAMED + (int32_t)(place - names->indexed_count);
  return names->follows_header ? OPB_FIRST_INDEXED + 1 + (int32_t)place
                               : names->indexed.items[place];
}

ptrdiff_t opb_names_find(const struct opb_names *names, const char *name, size_t length) {
  int32_t index = opb_names_parse_index(name, length);
  if (index >= 0 && names->follows_header) return (size_t)index <= names->count ? index - 1 : -1;
  if (index >= 0) return literal_list_find(&names->indexed, OPB_FIRST_INDEXED + index);
  size_t number;
  if (!keys_find(&names->named, name, length, &number)) return -1;
  return (ptrdiff_t)(names->indexed_count + number);
}

bool opb_names_has_quoted_twin(const struct opb_names *names) {
  for (size_t number = 0; number < keys_count(&names->named); number++) {
    size_t length;
    const char *name = keys_at(&names->named, number, &length);
    if (name[0] == '"' && length > 2 && opb_names_find(names, name + 1, length - 2) >= 0)
      return true;
  }
  return false;
}

void opb_names_release(struct opb_names *names) {
  variables_release(&names->mentioned);
  keys_release(&names->named);
  keys_release(&names->products);
  free(names->indexed.items);
}
