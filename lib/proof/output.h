/* A buffered file for proofs and logs. After a failure the rest is dropped, and `error` stays. */
#ifndef WATCH_PROOF_OUTPUT_H
#define WATCH_PROOF_OUTPUT_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include "util/memory.h"

struct output {
  FILE *file; /* null while closed */
  char *path;
  unsigned char *buffer;
  size_t used;
  int error; /* errno of the first failure, or 0 */
};

/* Creates or empties the file. On failure, returns false and sets `error`. */
bool watch__open_output(struct memory *memory, struct output *output, const char *path);
void watch__close_output(struct memory *memory, struct output *output);
void watch__flush_output(struct output *output);

void watch__put_byte(struct output *output, unsigned char byte);
void watch__put_text(struct output *output, const char *text);

/* In decimal, followed by a space. */
void watch__put_number(struct output *output, int32_t number);

#endif
