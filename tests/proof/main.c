/* The checker as a command, for test scripts. */
#include "proof/checker.h"

#include <stdlib.h>
#include <string.h>

enum { EXIT_USAGE = 2 };

static _Noreturn void show_usage(void) {
  fputs("Usage: check-proof drat|drat-text|lrat|lrat-text FORMULA PROOF\n"
        "       check-proof idrup|lidrup CALLS PROOF\n"
        "Exits 0 if the proof refutes the formula, or justifies every answer in the log.\n",
        stderr);
  exit(EXIT_USAGE);
}

static FILE *open_file(const char *path) {
  FILE *file = fopen(path, "rb");
  if (file) return file;
  perror(path);
  exit(EXIT_USAGE);
}

static struct finding check(const char *format, FILE *input, FILE *proof) {
  if (!strcmp(format, "idrup")) return check_idrup(input, proof);
  if (!strcmp(format, "lidrup")) return check_lidrup(input, proof);
  bool is_drat = !strcmp(format, "drat") || !strcmp(format, "drat-text");
  if (!is_drat && strcmp(format, "lrat") != 0 && strcmp(format, "lrat-text") != 0) show_usage();
  struct finding finding = (is_drat ? check_drat : check_lrat)(input, proof, !strchr(format, '-'));
  if (!finding.fault && !finding.refutes) finding.fault = "the empty clause is missing";
  return finding;
}

int main(int count, char **arguments) {
  if (count != 4) show_usage();
  FILE *input = open_file(arguments[2]), *proof = open_file(arguments[3]);
  struct finding finding = check(arguments[1], input, proof);
  fclose(input);
  fclose(proof);
  if (finding.fault) fprintf(stderr, "%s:%zu: %s\n", arguments[3], finding.line, finding.fault);
  return finding.fault ? EXIT_FAILURE : EXIT_SUCCESS;
}
