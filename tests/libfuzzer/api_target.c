/* The target for the API: the bytes spell a script, and the incremental fuzzer's judge runs it.
 * `fuzz --decode=FILE` prints the script of a finding, which `fuzz --shrink` takes. */
#include "fuzz/decode.h"
#include "fuzz/judge.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  struct script script = decode_script(data, size);
  struct verdict verdict = {0};
  judge_script(&script, &verdict);
  script_free(&script);
  if (!*verdict.fault) return 0;
  printf("# step %zu: %s\n", verdict.steps_begun, verdict.fault);
  fflush(stdout);
  abort();
}
