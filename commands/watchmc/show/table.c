/* Prints a waveform as a table for people. A bus has a row for each 64 bits, and a run too long for
 * a terminal goes on in further blocks. */
#include "watchmc/show/waveform.h"

#include "common/memory.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PAGE_COLUMNS = 100, INDENT_COLUMNS = 2, MOST_ROW_BITS = 64, MOST_DECIMAL_BITS = 16 };
enum { VALUE_BYTES = sizeof "18446744073709551615" };

struct row {
  const char *group;
  const uint32_t *bits; /* the least significant first */
  size_t width;
  char *label;
};

struct table {
  struct row *items;
  size_t count, capacity;
  const struct waveform *waveform;
  size_t label_columns, value_columns;
};

/* ---- Rows ---- */

/* Whether the row has a cause that is wanted. In Verilog a wire has a name in every module that it
 * passes through, so there each literal is wanted only until a row has it. */
static bool claim_causes(const struct table *table, const struct row *row, bool *wanted) {
  bool has_cause = false;
  for (size_t bit = 0; bit < row->width; bit++) {
    has_cause |= wanted[row->bits[bit]];
    if (table->waveform->design->top) wanted[row->bits[bit]] = false;
  }
  return has_cause;
}

/* `wanted` is by literal, or null for all rows. */
static void add_rows(struct table *table, const struct bus *bus, bool *wanted) {
  for (size_t first = 0; first < bus->width; first += MOST_ROW_BITS) {
    size_t rest = bus->width - first;
    struct row row = {bus->group, bus->bits + first, rest < MOST_ROW_BITS ? rest : MOST_ROW_BITS,
                      NULL};
    if (wanted && !claim_causes(table, &row, wanted)) continue;
    row.label = bus_name_bits(bus, first, row.width);
    APPEND(table, row);
  }
}

static bool *find_wanted_literals(const struct waveform *waveform, uint32_t literal) {
  size_t literals = 2 * circuit_nodes(&waveform->design->circuit);
  bool *causes = waveform_find_causes(waveform, literal);
  bool *wanted = allocate_zeroed(literals, sizeof *wanted);
  for (uint32_t other = LITERAL_TRUE + 1; other < literals; other++)
    wanted[other] = causes[literal_node(other)];
  /* A constant tells nothing, unless it is a bad state of AIGER and the only row. */
  if (!waveform->design->top) wanted[literal] = true;
  free(causes);
  return wanted;
}

/* Returns the length. */
static size_t format_value(const struct table *table, const struct row *row, size_t step,
                           char text[VALUE_BYTES]) {
  uint64_t value = 0;
  for (size_t bit = 0; bit < row->width; bit++)
    value |= (uint64_t)waveform_value(table->waveform, step, row->bits[bit]) << bit;
  bool hexadecimal = table->waveform->design->top && row->width > MOST_DECIMAL_BITS;
  return (size_t)snprintf(text, VALUE_BYTES, hexadecimal ? "%#" PRIx64 : "%" PRIu64, value);
}

/* ---- Layout ---- */

static size_t larger(size_t one, size_t other) { return one > other ? one : other; }

static void measure(struct table *table) {
  size_t steps = table->waveform->steps;
  char text[VALUE_BYTES];
  size_t label_length = strlen("step");
  size_t digits = (size_t)snprintf(text, sizeof text, "%zu", steps - 1);
  for (size_t index = 0; index < table->count; index++) {
    const struct row *row = &table->items[index];
    label_length = larger(label_length, strlen(row->label));
    for (size_t step = 0; step < steps; step++)
      digits = larger(digits, format_value(table, row, step, text));
  }
  table->label_columns = INDENT_COLUMNS + label_length;
  table->value_columns = 2 + digits;
}

static void print_block(const struct table *table, size_t first_step, size_t end_step) {
  int label_columns = (int)table->label_columns;
  int value_columns = (int)table->value_columns;
  printf("\n%-*s", label_columns, "step");
  for (size_t step = first_step; step < end_step; step++) printf("%*zu", value_columns, step);
  putchar('\n');

  for (size_t index = 0; index < table->count; index++) {
    const struct row *row = &table->items[index];
    if (index == 0 || row[-1].group != row->group) puts(row->group);
    printf("%*s%-*s", INDENT_COLUMNS, "", label_columns - INDENT_COLUMNS, row->label);
    for (size_t step = first_step; step < end_step; step++) {
      char text[VALUE_BYTES];
      format_value(table, row, step, text);
      printf("%*s", value_columns, text);
    }
    putchar('\n');
  }
}

void waveform_print_table(const struct waveform *waveform, uint32_t literal, bool all_signals) {
  struct table table = {.waveform = waveform};
  const struct buses *buses = &waveform->design->buses;
  bool *wanted = all_signals ? NULL : find_wanted_literals(waveform, literal);
  for (size_t index = 0; index < buses->count; index++)
    add_rows(&table, &buses->items[index], wanted);
  free(wanted);
  measure(&table);

  /* Very long names overflow the page rather than squeeze the steps out of it. */
  size_t label_share =
      table.label_columns < PAGE_COLUMNS / 2 ? table.label_columns : PAGE_COLUMNS / 2;
  size_t block_steps = (PAGE_COLUMNS - label_share) / table.value_columns;
  for (size_t first = 0; first < waveform->steps; first += block_steps) {
    size_t end = first + block_steps;
    print_block(&table, first, end < waveform->steps ? end : waveform->steps);
  }

  for (size_t index = 0; index < table.count; index++) free(table.items[index].label);
  free(table.items);
}
