/* "watchsat *.cnf" in a folder of two formulas must not overwrite the second. So unlike --proof,
 * the operand replaces only a file that is empty or looks like a proof. */
#include "common/posix.h"

#include "watchsat/proof_operand.h"

#include "common/memory.h"
#include "watchsat/format.h"

#include <string.h>
#include <sys/stat.h>

/* Binary DRAT or LRAT starts with 'a' or 'd', and has zero bytes, which text never has. */
static bool is_binary_proof(const char *start) {
  return (start[0] == 'a' || start[0] == 'd') && strncmp(start, "aig ", strlen("aig ")) != 0;
}

/* Textual DRAT cannot be told from DIMACS without a header; only the name can save such a file. */
static bool is_textual_proof(const char *start) {
  return strncmp(start, "p idrup", strlen("p idrup")) == 0 ||
         strncmp(start, "p lidrup", strlen("p lidrup")) == 0 ||
         start[strspn(start, "d-0123456789 \n")] == '\0';
}

static bool may_be_overwritten(const char *path) {
  enum { INSPECTED_BYTES = 4096 };
  struct stat status;
  if (stat(path, &status) != 0 || !S_ISREG(status.st_mode) || status.st_size == 0) return true;
  FILE *file = format_is_in_name(path) ? NULL : fopen(path, "rb");
  if (!file) return false;
  char start[INSPECTED_BYTES + 1] = "";
  size_t length = fread(start, 1, INSPECTED_BYTES, file);
  fclose(file);
  return strlen(start) < length ? is_binary_proof(start) : is_textual_proof(start);
}

void proof_operand_add(struct invocation *invocation, const char *path) {
  if (command_find_option(invocation, "proof"))
    console_die("the proof is named twice: by --proof, and as '%s'", path);
  if (strcmp(path, "-") != 0 && !may_be_overwritten(path))
    console_die("only one file can be read, and '%s' does not look like a proof; to overwrite it "
                "with one, give --proof=%s",
                path, path);
  struct option_setting setting = {.name = "proof", .value = path, .names_file = true};
  APPEND(&invocation->options, setting);
}
