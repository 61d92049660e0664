/* Holds back the steps of an LRAT proof: the latest block of them in memory, and the earlier blocks
 * in a scratch file. There a block lies between two copies of its size, so that the file can be
 * read in either direction. Failures go to the `error` of the proof's output. */
#ifndef WATCH_PROOF_SPOOL_H
#define WATCH_PROOF_SPOOL_H

#include "proof/output.h"
#include "util/vector.h"

struct spool {
  word_vector block;
  FILE *file;      /* null until the first block is full */
  uint64_t blocks; /* in the file */
};

/* Appends the block to the file, and empties it. */
void watch__spill_block(struct memory *memory, struct spool *spool, struct output *output);

/* Reads the block that ends at the file's position, and goes to its start. */
void watch__load_previous_block(struct memory *memory, struct spool *spool, struct output *output);

/* Writes that block back, with the same size, and goes to its start again. */
void watch__replace_block(struct spool *spool, struct output *output);

/* Reads the block that starts at the file's position, and goes to its end. */
void watch__load_next_block(struct memory *memory, struct spool *spool, struct output *output);

void watch__rewind_spool(struct spool *spool, struct output *output);
void watch__close_spool(struct memory *memory, struct spool *spool);

#endif
