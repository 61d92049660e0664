/* The s, v and u lines. */
#include "watchsat/answer.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LINE_COLUMNS = 78, LITERAL_COLUMNS = sizeof " -2147483647" - 1 };

/* The "v" line being filled. */
struct model_line {
  watch_solver *solver;
  char text[LINE_COLUMNS + 1];
  size_t length;
};

void answer_print_result(watch_result result) {
  if (result == WATCH_SAT)
    puts("s SATISFIABLE");
  else if (result == WATCH_UNSAT)
    puts("s UNSATISFIABLE");
  else
    puts("s UNKNOWN");
}

static void print_line(struct model_line *line) {
  line->text[line->length] = '\n';
  fwrite(line->text, 1, line->length + 1, stdout);
  line->length = 1;
}

/* Spelled out by hand: with a model for each of many queries, printf would outweigh the solver. */
static void append_literal(struct model_line *line, int32_t literal) {
  char text[LITERAL_COLUMNS];
  size_t start = sizeof text;
  int32_t rest = abs(literal);
  do {
    text[--start] = (char)('0' + rest % 10);
    rest /= 10;
  } while (rest > 0);
  if (literal < 0) text[--start] = '-';
  text[--start] = ' ';

  size_t length = sizeof text - start;
  if (line->length + length > LINE_COLUMNS) print_line(line);
  memcpy(line->text + line->length, text + start, length);
  line->length += length;
}

static void append_value(void *context, int32_t variable) {
  struct model_line *line = context;
  append_literal(line, watch_value(line->solver, variable));
}

void answer_print_model(watch_solver *solver, struct variables *mentioned, uint64_t declared) {
  struct model_line line = {.solver = solver, .text = "v", .length = 1};
  variables_list(mentioned, declared, append_value, &line);
  append_literal(&line, 0);
  print_line(&line);
}

void answer_print_core(watch_solver *solver, const int32_t *assumptions, size_t count) {
  putchar('u');
  for (size_t index = 0; index < count; index++)
    if (watch_failed(solver, assumptions[index])) printf(" %" PRId32, assumptions[index]);
  puts(" 0");
}
