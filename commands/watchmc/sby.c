/* SymbiYosys starts its `aiger` engines like this, and reads a witness from each:
 *
 *   suprove [+simple_liveness] MODEL
 *   aigbmc DEPTH MODEL
 *   rIC3 [--bmc-max-k DEPTH -e bmc -v 0] --witness MODEL
 *
 * What follows the engine's name in the .sby file comes before MODEL. */
#include "watchmc/sby.h"

#include "common/console.h"

#include <stdlib.h>
#include <string.h>

static bool is(const char *argument, const char *word) { return strcmp(argument, word) == 0; }

static bool is_depth(const char *argument) {
  enum { MOST_DIGITS = 18 };
  size_t digits = strspn(argument, "0123456789");
  return digits > 0 && digits <= MOST_DIGITS && argument[digits] == '\0';
}

void sby_translate_arguments(int *argc, char **argv, uint64_t *bound) {
  bool wanted = false;
  for (int index = 1; index < *argc; index++) wanted |= is(argv[index], "--sby");
  if (!wanted) return;

  console_start("watchmc");
  int kept = 1;
  for (int index = 1; index < *argc; index++) {
    char *argument = argv[index];
    bool is_last = index + 1 == *argc;
    if (is(argument, "+simple_liveness")) console_die("liveness (mode live) is not supported");
    if ((is(argument, "-e") || is(argument, "-v")) && !is_last)
      index++;
    else if (is_depth(argument) && !is_last)
      *bound = strtoull(argument, NULL, 10);
    else if (!is(argument, "--witness") && !is(argument, "--bmc-max-k"))
      argv[kept++] = argument;
  }
  *argc = kept;
}
