/* Turns any bytes into a script, for a fuzzer that mutates bytes. A few bytes make one step, so a
 * small change to them is a small change to the script. */
#ifndef FUZZ_DECODE_H
#define FUZZ_DECODE_H

#include "fuzz/script.h"

struct script decode_script(const uint8_t *bytes, size_t count);

#endif
