/* The s, v and u lines. */
#include "watchsat/answer.h"

#include "common/console.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { LINE_COLUMNS = 78, LITERAL_COLUMNS = sizeof " -x2147483647" - 1, PENDING_BYTES = 4096 };

/* The "v" lines being written. They avoid printf, which would take longer than the solver when
 * each of many queries prints a model. */
struct model_lines {
  watch_solver *solver;
  const struct opb_names *names;
  size_t column, last_column;
  size_t length;
  char pending[PENDING_BYTES];
};

void answer_print_result(watch_result result) {
  console_erase_status();
  if (result == WATCH_SAT)
    puts("s SATISFIABLE");
  else if (result == WATCH_UNSAT)
    puts("s UNSATISFIABLE");
  else if (result == WATCH_OPTIMAL)
    puts("s OPTIMUM FOUND");
  else
    puts("s UNKNOWN");
}

/* ---- Models ---- */

static void append(struct model_lines *lines, const char *text, size_t length) {
  lines->column += length;
  if (lines->length + length <= PENDING_BYTES) {
    memcpy(lines->pending + lines->length, text, length);
    lines->length += length;
    return;
  }
  fwrite(lines->pending, 1, lines->length, stdout);
  fwrite(text, 1, length, stdout);
  lines->length = 0;
}

static void start_lines(struct model_lines *lines, watch_solver *solver,
                        const struct opb_names *names, size_t last_column) {
  lines->solver = solver;
  lines->names = names;
  lines->last_column = last_column;
  lines->column = lines->length = 0;
  append(lines, "v", 1);
}

static void make_room(struct model_lines *lines, size_t columns) {
  if (lines->column == 1 || lines->column + columns <= lines->last_column) return;
  append(lines, "\nv", 2);
  lines->column = 1;
}

static void append_number(struct model_lines *lines, bool negative, int32_t number) {
  char text[LITERAL_COLUMNS];
  size_t start = sizeof text;
  do {
    text[--start] = (char)('0' + number % 10);
    number /= 10;
  } while (number > 0);
  if (lines->names) text[--start] = 'x';
  if (negative) text[--start] = '-';
  text[--start] = ' ';
  make_room(lines, sizeof text - start);
  append(lines, text + start, sizeof text - start);
}

static void append_name(struct model_lines *lines, bool negative, int32_t variable) {
  size_t length;
  const char *name = opb_names_text(lines->names, variable, &length);
  size_t prefix = negative ? 2 : 1;
  make_room(lines, prefix + length);
  append(lines, " -", prefix);
  append(lines, name, length);
}

static void append_value(void *context, int32_t variable) {
  struct model_lines *lines = context;
  bool negative = watch_value(lines->solver, variable) < 0;
  int32_t number = lines->names ? opb_names_index(variable) : variable;
  if (number < 0)
    append_name(lines, negative, variable);
  else
    append_number(lines, negative, number);
}

static void finish_lines(struct model_lines *lines) {
  if (!lines->names) append_number(lines, false, 0);
  append(lines, "\n", 1);
  fwrite(lines->pending, 1, lines->length, stdout);
}

void answer_print_model(watch_solver *solver, struct variables *mentioned, uint64_t declared) {
  struct model_lines lines;
  start_lines(&lines, solver, NULL, LINE_COLUMNS);
  variables_list(mentioned, declared, append_value, &lines);
  finish_lines(&lines);
}

/* A variable that is not mentioned is 0, whatever a helper with its number may be. */
void answer_print_bits(watch_solver *solver, struct variables *mentioned, uint64_t declared) {
  uint64_t last = (uint64_t)variables_largest(mentioned);
  if (declared > last && declared <= INT32_MAX && declared - last <= MOST_UNMENTIONED_LISTED)
    last = declared;
  struct model_lines lines;
  start_lines(&lines, solver, NULL, SIZE_MAX);
  append(&lines, " ", 1);
  for (uint64_t number = 1; number <= last; number++) {
    int32_t variable = (int32_t)number;
    bool is_true = variables_contain(mentioned, variable) && watch_value(solver, variable) > 0;
    append(&lines, is_true ? "1" : "0", 1);
  }
  append(&lines, "\n", 1);
  fwrite(lines.pending, 1, lines.length, stdout);
}

void answer_print_named_model(watch_solver *solver, const struct opb_names *names) {
  struct model_lines lines;
  start_lines(&lines, solver, names, LINE_COLUMNS);
  for (size_t place = 0; place < names->count; place++)
    append_value(&lines, opb_names_variable_at(names, place));
  finish_lines(&lines);
}

void answer_print_values(watch_solver *solver, const struct literal_list *variables,
                         const struct opb_names *names) {
  struct model_lines lines;
  start_lines(&lines, solver, names, SIZE_MAX);
  for (size_t index = 0; index < variables->count; index++)
    append_value(&lines, variables->items[index]);
  finish_lines(&lines);
}

/* ---- The rest ---- */

void answer_print_core(watch_solver *solver, const struct literal_list *assumptions) {
  putchar('u');
  for (size_t index = 0; index < assumptions->count; index++)
    if (watch_failed(solver, assumptions->items[index]))
      printf(" %" PRId32, assumptions->items[index]);
  puts(" 0");
}

void answer_flush(void) { console_flush(stdout, "standard output"); }
