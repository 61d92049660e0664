/* Prints a waveform as a table for people. Neighbouring signals named "bus[0]", "bus[1]" and so on
 * share a row, in decimal, and a run too long for a terminal goes on in further blocks. */
#include "watchmc/waveform.h"

#include "common/memory.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PAGE_COLUMNS = 100, MOST_BUS_BITS = 64, MOST_INDEX_DIGITS = 9, INDENT_COLUMNS = 2 };

struct row {
  const struct wave *bits; /* the least significant first */
  size_t bit_count;
  char *label;
};

struct table {
  struct row *items;
  size_t count, capacity;
  size_t label_columns, value_columns;
};

/* ---- Rows ---- */

/* A name split as "STEM[INDEX]". */
struct bit_name {
  size_t stem_length;
  unsigned long index;
};

static bool split_name(const char *name, struct bit_name *parts) {
  const char *bracket = strrchr(name, '[');
  if (!bracket) return false;
  size_t digits = strspn(bracket + 1, "0123456789");
  if (digits == 0 || digits > MOST_INDEX_DIGITS || strcmp(bracket + 1 + digits, "]") != 0)
    return false;
  *parts = (struct bit_name){(size_t)(bracket - name), strtoul(bracket + 1, NULL, 10)};
  return true;
}

static bool continues_bus(const struct wave *previous, const struct wave *wave) {
  struct bit_name lower;
  struct bit_name upper;
  return previous->group == wave->group && split_name(previous->name, &lower) &&
         split_name(wave->name, &upper) && upper.index == lower.index + 1 &&
         strncmp(previous->name, wave->name, lower.stem_length + 1) == 0;
}

static char *make_label(const struct wave *bits, size_t bit_count) {
  size_t bytes = strlen(bits->name) + sizeof "[999999999:]";
  char *label = allocate_zeroed(bytes, 1);
  snprintf(label, bytes, "%s", bits->name);
  struct bit_name lowest;
  if (bit_count > 1 && split_name(bits->name, &lowest))
    snprintf(label + lowest.stem_length, bytes - lowest.stem_length, "[%lu:%lu]",
             lowest.index + (unsigned long)bit_count - 1, lowest.index);
  /* Control characters in a name would act as commands to the terminal. */
  for (char *character = label; *character; character++)
    if (iscntrl((unsigned char)*character)) *character = '_';
  return label;
}

static void make_rows(struct table *table, const struct waveform *waveform) {
  size_t first = 0;
  while (first < waveform->count) {
    const struct wave *bits = &waveform->items[first];
    size_t count = 1;
    while (first + count < waveform->count && count < MOST_BUS_BITS &&
           continues_bus(&bits[count - 1], &bits[count]))
      count++;
    struct row row = {bits, count, make_label(bits, count)};
    APPEND(table, row);
    first += count;
  }
}

static uint64_t row_value(const struct row *row, size_t step) {
  uint64_t value = 0;
  for (size_t bit = 0; bit < row->bit_count; bit++)
    value |= (uint64_t)row->bits[bit].values[step] << bit;
  return value;
}

/* ---- Layout ---- */

static size_t larger(size_t one, size_t other) { return one > other ? one : other; }

static size_t decimal_digits(uint64_t value) {
  size_t digits = 1;
  for (; value >= 10; value /= 10) digits++;
  return digits;
}

static void measure(struct table *table, size_t steps) {
  size_t label_length = strlen("step");
  size_t digits = decimal_digits(steps - 1);
  for (size_t index = 0; index < table->count; index++) {
    const struct row *row = &table->items[index];
    label_length = larger(label_length, strlen(row->label));
    for (size_t step = 0; step < steps; step++)
      digits = larger(digits, decimal_digits(row_value(row, step)));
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
    if (index == 0 || row[-1].bits->group != row->bits->group) puts(row->bits->group);
    printf("%*s%-*s", INDENT_COLUMNS, "", label_columns - INDENT_COLUMNS, row->label);
    for (size_t step = first_step; step < end_step; step++)
      printf("%*" PRIu64, value_columns, row_value(row, step));
    putchar('\n');
  }
}

void waveform_print_table(const struct waveform *waveform) {
  struct table table = {0};
  make_rows(&table, waveform);
  measure(&table, waveform->steps);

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
