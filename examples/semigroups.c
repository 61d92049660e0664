/* Counts the associative N-by-N multiplication tables, with element constraints.
 *
 *   semigroups N            all of them
 *   semigroups --unique N   up to renaming the elements and swapping the factors */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <watch.h>

enum { MAX_ORDER = 9 };

struct census {
  watch_solver *solver;
  int order;
  bool unique;
  watch_integer cells[MAX_ORDER * MAX_ORDER]; /* a * b is cells[a * order + b] */
  int32_t variables;
  unsigned long long count;
};

/* A renaming of the elements, perhaps with the factors swapped. */
struct symmetry {
  int old_name[MAX_ORDER], new_name[MAX_ORDER];
  bool swapped;
};

/* (a * b) * c is an entry of column c, and a * (b * c) is an entry of row a. */
static void demand_associativity(struct census *census, int a, int b, int c) {
  watch_solver *solver = census->solver;
  int n = census->order;
  watch_integer column[MAX_ORDER];
  for (int i = 0; i < n; i++) column[i] = census->cells[i * n + c];
  const watch_integer *row = &census->cells[a * n];
  watch_integer product = watch_new_range(solver, 0, n - 1);
  watch_add_constraint(solver, watch_new_element(solver, column, (size_t)n, row[b], product));
  watch_add_constraint(
      solver, watch_new_element(solver, row, (size_t)n, census->cells[b * n + c], product));
}

/* The cell whose entry a symmetry moves to `cell`. */
static int source_of(const struct symmetry *symmetry, int order, int cell) {
  int a = symmetry->old_name[cell / order];
  int b = symmetry->old_name[cell % order];
  return symmetry->swapped ? b * order + a : a * order + b;
}

static int32_t has_entry(const struct census *census, int cell, int entry) {
  return 1 + cell * census->order + entry;
}

/* The table must not come after its image, when both are read cell by cell. */
static void demand_no_later_than_image(struct census *census, const struct symmetry *symmetry) {
  int n = census->order;
  int32_t tied = ++census->variables; /* they agree on all earlier cells */
  watch_add_clause(census->solver, &tied, 1);
  for (int cell = 0; cell < n * n; cell++, tied++) {
    census->variables++;
    for (int entry = 0; entry < n; entry++) {
      for (int image = 0; image <= entry; image++) {
        int32_t source = has_entry(census, source_of(symmetry, n, cell), symmetry->old_name[image]);
        const int32_t clause[] = {-tied, -has_entry(census, cell, entry), -source, tied + 1};
        watch_add_clause(census->solver, clause, image == entry ? 4 : 3);
      }
    }
  }
}

static struct symmetry exchange(int a, int b, bool swapped) {
  struct symmetry symmetry = {.swapped = swapped};
  for (int i = 0; i < MAX_ORDER; i++)
    symmetry.old_name[i] = symmetry.new_name[i] = i == a ? b : i == b ? a : i;
  return symmetry;
}

/* There are too many symmetries to state, but exchanges of two elements rule out most tables.
 * Exchanging 0 with itself stands for swapping the factors alone. */
static void break_symmetries(struct census *census) {
  int n = census->order;
  census->variables = n * n * n;
  for (int cell = 0; cell < n * n; cell++)
    for (int entry = 0; entry < n; entry++)
      watch_name_value(census->solver, has_entry(census, cell, entry), census->cells[cell], entry);
  for (int a = 0; a < n; a++) {
    for (int b = a ? a + 1 : 0; b < n; b++) {
      for (int swapped = a == b; swapped < 2; swapped++) {
        struct symmetry symmetry = exchange(a, b, swapped);
        demand_no_later_than_image(census, &symmetry);
      }
    }
  }
}

static bool has_earlier_image(const int *table, int order, const struct symmetry *symmetry) {
  for (int cell = 0; cell < order * order; cell++) {
    int image = symmetry->new_name[table[source_of(symmetry, order, cell)]];
    if (image != table[cell]) return image < table[cell];
  }
  return false;
}

static void exchange_names(struct symmetry *symmetry, int a, int b) {
  int old = symmetry->old_name[a];
  symmetry->old_name[a] = symmetry->old_name[b];
  symmetry->old_name[b] = old;
  symmetry->new_name[symmetry->old_name[a]] = a;
  symmetry->new_name[symmetry->old_name[b]] = b;
}

/* Goes through all renamings by Heap's method. */
static bool is_first_of_its_kind(const int *table, int order, bool swapped) {
  struct symmetry symmetry = exchange(0, 0, swapped);
  int turns[MAX_ORDER + 1] = {0};
  while (!has_earlier_image(table, order, &symmetry)) {
    int i = 1;
    while (turns[i] == i && i < order) turns[i++] = 0;
    if (i == order) return true;
    exchange_names(&symmetry, i % 2 ? turns[i] : 0, i);
    turns[i]++;
  }
  return false;
}

static int count_table(void *context) {
  struct census *census = context;
  int n = census->order;
  int table[MAX_ORDER * MAX_ORDER] = {0};
  for (int cell = 0; census->unique && cell < n * n; cell++)
    table[cell] = watch_integer_value(census->solver, census->cells[cell]);
  census->count += !census->unique ||
                   (is_first_of_its_kind(table, n, false) && is_first_of_its_kind(table, n, true));
  return 0;
}

static bool read_arguments(struct census *census, int argc, char **argv) {
  for (int i = 1; i < argc; i++) {
    char *end;
    long order = strtol(argv[i], &end, 10);
    if (!strcmp(argv[i], "--unique"))
      census->unique = true;
    else if (*end || order < 1 || order > MAX_ORDER || census->order)
      return false;
    else
      census->order = (int)order;
  }
  return census->order;
}

int main(int argc, char **argv) {
  struct census census = {0};
  if (!read_arguments(&census, argc, argv)) {
    fprintf(stderr, "usage: semigroups [--unique] N, with N from 1 to %d\n", MAX_ORDER);
    return EXIT_FAILURE;
  }
  int n = census.order;
  census.solver = watch_new();
  for (int cell = 0; cell < n * n; cell++)
    census.cells[cell] = watch_new_range(census.solver, 0, n - 1);
  for (int triple = 0; triple < n * n * n; triple++)
    demand_associativity(&census, triple / (n * n), triple / n % n, triple % n);
  if (census.unique) break_symmetries(&census);

  watch_result result = watch_enumerate(census.solver, NULL, 0, census.cells, (size_t)n * (size_t)n,
                                        &census, count_table);
  if (result == WATCH_UNKNOWN)
    fprintf(stderr, "semigroups: %s\n", watch_error_message(census.solver));
  else
    printf("%llu\n", census.count);
  watch_release(census.solver);
  return result == WATCH_UNKNOWN ? EXIT_FAILURE : EXIT_SUCCESS;
}
