/* Writes an invariant to a file. */
#include "watchmc/invariant.h"

#include "common/console.h"

#include <errno.h>
#include <string.h>

size_t invariant_clauses(const struct invariant *invariant) {
  size_t clauses = 0;
  for (size_t index = 0; index < invariant->count; index++)
    clauses += invariant->items[index] == CLAUSE_END;
  return clauses;
}

static void write_names(FILE *file, const struct signals *latches) {
  for (size_t index = 0; index < latches->count; index++)
    if (latches->items[index].name)
      fprintf(file, "c %zu %s\n", index + 1, latches->items[index].name);
}

static void write_literal(FILE *file, const struct circuit *model, uint32_t literal) {
  if (literal == CLAUSE_END)
    fputs("0\n", file);
  else
    fprintf(file, "%s%zu ", literal_negated(literal) ? "-" : "",
            circuit_latch_index(model, literal) + 1);
}

void invariant_write(const struct invariant *invariant, const struct circuit *model,
                     const char *path) {
  FILE *file = fopen(path, "w");
  if (!file) console_die("cannot write %s: %s", path, strerror(errno));
  write_names(file, &model->latches);
  fprintf(file, "p cnf %zu %zu\n", model->latches.count, invariant_clauses(invariant));
  for (size_t index = 0; index < invariant->count; index++)
    write_literal(file, model, invariant->items[index]);
  console_flush(file, path);
  if (fclose(file) != 0) console_die("cannot write %s: %s", path, strerror(errno));
}
