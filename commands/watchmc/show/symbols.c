/* Finds the buses in a symbol table. They keep the order of their least significant bits. */
#include "watchmc/show/symbols.h"

#include "common/memory.h"
#include "common/strings.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* ---- Single signals ---- */

/* Whether the words look like names from a design: one has a hierarchy, as in "cpu.busy busy", or
 * all have an index, as in "q[0] count[0]". */
static bool looks_like_aliases(const char *symbol) {
  bool all_indexed = symbol[strlen(symbol) - 1] == ']';
  for (const char *next = symbol + 1; *next; next++) {
    if (next[-1] == '.' && (isalpha((unsigned char)*next) || *next == '_')) return true;
    if (*next == ' ' && next[-1] != ']') all_indexed = false;
  }
  return all_indexed;
}

/* Yosys gives a signal all its names on one line, with blanks between them, and the first is shown.
 * But AIGER also allows blanks within a name, and other tools pass Yosys's names on. */
static char *copy_first_name(const struct circuit *model, const char *symbol) {
  char *name = copy_string(symbol);
  if (model->from_yosys || looks_like_aliases(name)) name[strcspn(name, " ")] = '\0';
  return name;
}

/* A signal without a name is called by its group's letter and its position, as in AIGER. */
static void add_group(struct buses *buses, const struct circuit *model, const char *group,
                      const struct signals *signals) {
  for (size_t index = 0; index < signals->count; index++) {
    const struct signal *signal = &signals->items[index];
    struct bus bus = {.group = group, .bits = allocate_zeroed(1, sizeof *bus.bits), .width = 1};
    bus.bits[0] = signal->literal;
    bus.name = signal->name ? copy_first_name(model, signal->name)
                            : string_format("%c%" PRIu32, group[0], signal->position);
    APPEND(buses, bus);
  }
}

void symbols_list(struct buses *buses, const struct circuit *model) {
  add_group(buses, model, "inputs", &model->inputs);
  add_group(buses, model, "latches", &model->latches);
  add_group(buses, model, "outputs", &model->outputs);
  add_group(buses, model, "constraints", &model->constraints);
  add_group(buses, model, "bad", &model->bad_states);
}

/* ---- Joining ---- */

/* Takes "[INDEX]" off the end of the name. */
static void split_name(struct bus *bus) {
  enum { MOST_INDEX_DIGITS = 9 };
  char *bracket = strrchr(bus->name, '[');
  if (!bracket || bracket == bus->name) return;
  size_t digits = strspn(bracket + 1, "0123456789");
  if (digits == 0 || digits > MOST_INDEX_DIGITS || strcmp(bracket + 1 + digits, "]") != 0) return;
  bus->indexed = true;
  bus->first_index = strtol(bracket + 1, NULL, 10);
  *bracket = '\0';
}

static int compare_stems(const struct bus *one, const struct bus *other) {
  int order = strcmp(one->group, other->group);
  if (order == 0) order = strcmp(one->name, other->name);
  return order != 0 ? order : one->indexed - other->indexed;
}

static int compare_bits(const void *left, const void *right) {
  const struct bus *one = *(struct bus *const *)left, *other = *(struct bus *const *)right;
  int order = compare_stems(one, other);
  if (order != 0) return order;
  if (one->first_index != other->first_index) return one->first_index < other->first_index ? -1 : 1;
  return (one > other) - (one < other);
}

static bool continues_bus(const struct bus *lower, const struct bus *upper) {
  return compare_stems(lower, upper) == 0 && upper->first_index == lower->first_index + 1;
}

/* The first gets the bits of all, and the others a width of 0. */
static void join_bits(struct bus **bits, size_t width) {
  uint32_t *literals = allocate_zeroed(width, sizeof *literals);
  for (size_t bit = 0; bit < width; bit++) {
    literals[bit] = bits[bit]->bits[0];
    free(bits[bit]->bits);
    bits[bit]->width = 0;
  }
  bits[0]->bits = literals;
  bits[0]->width = width;
}

void symbols_join(struct buses *buses, const struct circuit *model) {
  symbols_list(buses, model);
  size_t count = buses->count;
  struct bus **sorted = allocate_zeroed(count, sizeof *sorted);
  for (size_t index = 0; index < count; index++) {
    sorted[index] = &buses->items[index];
    split_name(sorted[index]);
  }
  qsort(sorted, count, sizeof *sorted, compare_bits);
  for (size_t first = 0, end = 1; first < count; first = end++) {
    while (end < count && continues_bus(sorted[end - 1], sorted[end])) end++;
    join_bits(sorted + first, end - first);
  }
  free(sorted);

  buses->count = 0;
  for (size_t index = 0; index < count; index++)
    if (buses->items[index].width > 0)
      buses->items[buses->count++] = buses->items[index];
    else
      free(buses->items[index].name);
}
