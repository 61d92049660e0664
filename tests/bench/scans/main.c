/* scan-bench: the measuring half of the experiments on scans, which run.sh drives and sums
 * up. Unlike the other tests it sees inside the library. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/console.h"
#include "experiments.h"

static const char usage[] =
    "usage: scan-bench freeze FILE CONFLICTS\n"
    "         prints the formula as the solver holds it then\n"
    "       scan-bench tree FROZEN_FILE TICKS RESTART REPEATS\n"
    "         prints: formula, loop, decisions, conflicts, seconds, checks, blocked, unblocked\n"
    "       scan-bench solve FILE SEEDS TICKS\n"
    "         prints: formula, scan, seed, answer, seconds, ticks\n";

static uint64_t number(const char *text, uint64_t least) {
  char *end;
  errno = 0;
  uint64_t value = strtoull(text, &end, 10);
  if (*text < '0' || *text > '9' || *end || errno || value < least)
    console_die("'%s' is not a number from %u up", text, (unsigned)least);
  return value;
}

static const char *base_name(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? slash + 1 : path;
}

int main(int argc, char **argv) {
  console_start("scan-bench");
  bool freezing = argc == 4 && !strcmp(argv[1], "freeze");
  bool solving = argc == 5 && !strcmp(argv[1], "solve");
  if (!freezing && !solving && (argc != 6 || strcmp(argv[1], "tree") != 0)) {
    (void)fputs(usage, stderr);
    return EXIT_ERROR;
  }
  struct clause_list clauses = read_clauses(argv[2]);
  const char *name = base_name(argv[2]);
  if (freezing) {
    freeze(&clauses, number(argv[3], 1));
  } else if (solving) {
    race_solvers(&clauses, name, number(argv[3], 1), number(argv[4], 1));
  } else {
    struct race race = {name, number(argv[3], 1), number(argv[4], 0), number(argv[5], 1)};
    race_loops(&clauses, &race);
  }
  free(clauses.items);
  console_flush(stdout, "standard output");
  return EXIT_SUCCESS;
}
