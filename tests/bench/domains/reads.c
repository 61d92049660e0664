/* Times reads from a memory of 1,024 bytes, as element constraints or as clauses.
 *
 * Sixteen reads fetch consecutive bytes from an unknown address. Each query assumes about a third
 * of the memory and all that was read, and so asks where a signature could lie. A plain search
 * checks every answer.
 *
 * Usage: reads-bench element|clauses BITS QUERIES
 *
 * A byte is cut into digits of BITS bits, and each digit is read by itself. */
#include "support/random.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>
#include <watch.h>

/* With so many known, the signature fits somewhere in about half of the queries. */
enum { WORDS = 1024, WORD_BITS = 8, READS = 16, KNOWN_PERCENT = 32, UNKNOWN = -1 };

/* The words of the memory, and then those that were read. */
enum { CELLS = WORDS + READS };

struct model {
  watch_solver *solver;
  bool by_element;
  int bits, digits, radix;
  watch_integer address, cells[CELLS][WORD_BITS];
};

static int32_t address_is(int address) { return 1 + address; }

/* A digit of one bit is one variable, and a wider one has a variable for each value. */
static int32_t digit_is(const struct model *model, int cell, int digit, int value) {
  int32_t first = 1 + WORDS + (cell * model->digits + digit) * model->radix;
  return model->bits > 1 ? first + value : value ? first : -first;
}

static int digit_of(const struct model *model, int word, int digit) {
  return word >> (digit * model->bits) & (model->radix - 1);
}

/* ---- The model ---- */

/* Clauses on bits need no integers. Wider digits are integers for them too, which spares them the
 * clauses that allow only one value. */
static void add_cells(struct model *model) {
  if (!model->by_element && model->bits == 1) return;
  for (int cell = 0; cell < CELLS; cell++)
    for (int digit = 0; digit < model->digits; digit++) {
      watch_integer integer = watch_new_range(model->solver, 0, model->radix - 1);
      model->cells[cell][digit] = integer;
      for (int value = model->bits == 1; value < model->radix; value++)
        watch_name_value(model->solver, digit_is(model, cell, digit, value), integer, value);
    }
}

static void read_by_element(const struct model *model, int read, int digit) {
  watch_integer array[WORDS];
  for (int address = 0; address < WORDS; address++)
    array[address] = model->cells[(address + read) % WORDS][digit];
  watch_add_constraint(model->solver, watch_new_element(model->solver, array, WORDS, model->address,
                                                        model->cells[WORDS + read][digit]));
}

/* At each address, a value of the result is that of the word there. As both have exactly one, the
 * converse needs no clause. */
static void read_by_clauses(const struct model *model, int read, int digit) {
  for (int address = 0; address < WORDS; address++)
    for (int value = 0; value < model->radix; value++) {
      const int32_t clause[] = {-address_is(address), -digit_is(model, WORDS + read, digit, value),
                                digit_is(model, (address + read) % WORDS, digit, value)};
      watch_add_clause(model->solver, clause, 3);
    }
}

static void build(struct model *model) {
  model->solver = watch_new();
  model->address = watch_new_range(model->solver, 0, WORDS - 1);
  for (int address = 0; address < WORDS; address++)
    watch_name_value(model->solver, address_is(address), model->address, address);
  add_cells(model);
  for (int read = 0; read < READS; read++)
    for (int digit = 0; digit < model->digits; digit++)
      (model->by_element ? read_by_element : read_by_clauses)(model, read, digit);
}

/* ---- The queries ---- */

static bool fits_at(const int known[CELLS], int address) {
  for (int read = 0; read < READS; read++) {
    int word = known[(address + read) % WORDS];
    if (word != UNKNOWN && word != known[WORDS + read]) return false;
  }
  return true;
}

static bool is_right(const struct model *model, const int known[CELLS], watch_result result) {
  if (result == WATCH_SAT)
    return fits_at(known, watch_integer_value(model->solver, model->address));
  for (int address = 0; address < WORDS; address++)
    if (fits_at(known, address)) return false;
  return result == WATCH_UNSAT;
}

/* Returns WATCH_UNKNOWN for a wrong answer too. */
static watch_result ask(const struct model *model, struct random *random) {
  int known[CELLS];
  for (int cell = 0; cell < CELLS; cell++) {
    bool is_known = cell >= WORDS || random_percent(random, KNOWN_PERCENT);
    known[cell] = is_known ? random_between(random, 0, (1 << WORD_BITS) - 1) : UNKNOWN;
    for (int digit = 0; is_known && digit < model->digits; digit++)
      watch_assume(model->solver,
                   digit_is(model, cell, digit, digit_of(model, known[cell], digit)));
  }
  watch_result result = watch_solve(model->solver);
  return is_right(model, known, result) ? result : WATCH_UNKNOWN;
}

/* ---- The command ---- */

/* 0 unless it is a number from 1 to `most`. */
static int number_in(const char *text, int most) {
  char *end;
  long number = strtol(text, &end, 10);
  return *end || number < 1 || number > most ? 0 : (int)number;
}

static double seconds(void) { return (double)clock() / CLOCKS_PER_SEC; }

int main(int argc, char **argv) {
  enum { MAX_QUERIES = 1000000, KIB_PER_MIB = 1024 };
  static struct model model;
  int queries = argc == 4 ? number_in(argv[3], MAX_QUERIES) : 0;
  model.bits = queries ? number_in(argv[2], WORD_BITS) : 0;
  model.by_element = queries && !strcmp(argv[1], "element");
  if (!model.bits || WORD_BITS % model.bits ||
      (!model.by_element && strcmp(argv[1], "clauses") != 0)) {
    fputs("usage: reads-bench element|clauses 1|2|4|8 QUERIES\n", stderr);
    return EXIT_FAILURE;
  }
  model.digits = WORD_BITS / model.bits;
  model.radix = 1 << model.bits;
  build(&model);

  struct random random = {1};
  double until_first = 0;
  int fitting = 0;
  for (int query = 0; query < queries; query++) {
    watch_result result = ask(&model, &random);
    if (result == WATCH_UNKNOWN) {
      fprintf(stderr, "reads-bench: no right answer to query %d. %s\n", query,
              watch_error_message(model.solver));
      return EXIT_FAILURE;
    }
    fitting += result == WATCH_SAT;
    if (!query) until_first = seconds();
  }
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  printf("| %d | %s | %.2f | %.2f | %ld | %d of %d |\n", model.radix, argv[1], until_first,
         seconds(), usage.ru_maxrss / KIB_PER_MIB, fitting, queries);
  watch_release(model.solver);
  return EXIT_SUCCESS;
}
