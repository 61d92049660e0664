/* A buffered file for proofs and logs. After a failure the rest is dropped, and `error` stays. */
#ifndef WATCH_PROOF_OUTPUT_H
#define WATCH_PROOF_OUTPUT_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include "util/memory.h"

enum { OUTPUT_BUFFER_BYTES = 1 << 16 };

/* The binary formats spell a number as twice its magnitude, plus one if it is negative, in groups
 * of seven bits from the lowest. */
enum { GROUP_BITS = 7, MORE_GROUPS = 1 << GROUP_BITS };

struct output {
  FILE *file; /* null while closed */
  char *path;
  unsigned char *buffer;
  size_t used;
  uint64_t flushed_bytes;
  int error; /* errno of the first failure, or 0 */
};

/* Creates or empties the file. On failure, returns false and sets `error`. */
bool watch__open_output(struct memory *memory, struct output *output, const char *path);
void watch__close_output(struct memory *memory, struct output *output);
void watch__flush_output(struct output *output);

/* Flushes, and tells whether all that was written can be written over. That is not so in a pipe, or
 * in a file that others write to as well. */
bool watch__can_rewind(struct output *output);
void watch__rewind_output(struct output *output);

/* Takes `error` from errno, unless it is set. */
void watch__note_output_failure(struct output *output);

/* A file to write and read that goes when it is closed, beside the output if that is possible. On
 * failure, returns null and sets `error`. */
FILE *watch__open_scratch(struct memory *memory, struct output *output);

void watch__put_byte(struct output *output, unsigned char byte);
void watch__put_text(struct output *output, const char *text);

/* In decimal, followed by a space. */
void watch__put_number(struct output *output, int64_t number);

void watch__put_binary(struct output *output, int64_t number);

#endif
