/* Moves blocks to and from the scratch file. No seek goes far, so a `long` is enough. After a
 * failure, the block is empty. */
#include "proof/spool.h"

#include <errno.h>

static void seek_words(struct spool *spool, struct output *output, long words) {
  errno = 0;
  if (!output->error && fseek(spool->file, words * (long)sizeof(uint32_t), SEEK_CUR))
    watch__note_output_failure(output);
}

static void write_words(struct spool *spool, struct output *output, const uint32_t *words,
                        size_t count) {
  errno = 0;
  if (!output->error && count && fwrite(words, sizeof *words, count, spool->file) != count)
    watch__note_output_failure(output);
}

static void read_words(struct spool *spool, struct output *output, uint32_t *words, size_t count) {
  errno = 0;
  if (!output->error && count && fread(words, sizeof *words, count, spool->file) != count)
    watch__note_output_failure(output);
}

static void write_block(struct spool *spool, struct output *output) {
  uint32_t size = (uint32_t)spool->block.size;
  write_words(spool, output, &size, 1);
  write_words(spool, output, spool->block.at, size);
  write_words(spool, output, &size, 1);
}

void watch__spill_block(struct memory *memory, struct spool *spool, struct output *output) {
  if (!spool->file && !output->error) spool->file = watch__open_scratch(memory, output);
  write_block(spool, output);
  spool->blocks++;
  spool->block.size = 0;
}

void watch__load_next_block(struct memory *memory, struct spool *spool, struct output *output) {
  uint32_t size = 0;
  spool->block.size = 0;
  read_words(spool, output, &size, 1);
  if (output->error) return;
  RESERVE(memory, spool->block, size);
  read_words(spool, output, spool->block.at, size);
  seek_words(spool, output, 1);
  if (!output->error) spool->block.size = size;
}

static void seek_over_block(struct spool *spool, struct output *output, size_t size) {
  seek_words(spool, output, -(long)size - 2);
}

void watch__load_previous_block(struct memory *memory, struct spool *spool, struct output *output) {
  uint32_t size = 0;
  seek_words(spool, output, -1);
  read_words(spool, output, &size, 1);
  seek_over_block(spool, output, size);
  watch__load_next_block(memory, spool, output);
  seek_over_block(spool, output, size);
}

void watch__replace_block(struct spool *spool, struct output *output) {
  write_block(spool, output);
  seek_over_block(spool, output, spool->block.size);
}

void watch__rewind_spool(struct spool *spool, struct output *output) {
  errno = 0;
  if (spool->file && fseek(spool->file, 0, SEEK_SET)) watch__note_output_failure(output);
}

void watch__close_spool(struct memory *memory, struct spool *spool) {
  if (spool->file) (void)fclose(spool->file); /* nothing in it is wanted any more */
  spool->file = NULL;
  RELEASE(memory, spool->block);
}
