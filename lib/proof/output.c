/* Buffering and formatting. The buffer is ours, so that it comes from the host's allocator. */
#include "proof/output.h"

#include <errno.h>
#include <string.h>

enum { BUFFER_BYTES = 1 << 16, MAX_DIGITS = 10 };

static void note_failure(struct output *output) {
  if (!output->error) output->error = errno ? errno : EIO;
}

bool watch__open_output(struct memory *memory, struct output *output, const char *path) {
  size_t path_bytes = strlen(path) + 1;
  RESIZE(memory, output->buffer, BUFFER_BYTES);
  RESIZE(memory, output->path, path_bytes);
  memcpy(output->path, path, path_bytes);
  errno = 0;
  output->file = fopen(path, "wb");
  if (!output->file || setvbuf(output->file, NULL, _IONBF, 0)) note_failure(output);
  return !output->error;
}

void watch__flush_output(struct output *output) {
  if (!output->used) return;
  errno = 0;
  if (!output->error && fwrite(output->buffer, 1, output->used, output->file) != output->used)
    note_failure(output);
  output->used = 0;
}

void watch__close_output(struct memory *memory, struct output *output) {
  if (output->file) {
    watch__flush_output(output);
    errno = 0;
    if (fclose(output->file)) note_failure(output);
    output->file = NULL;
  }
  DEALLOCATE(memory, output->buffer);
  if (!output->error) DEALLOCATE(memory, output->path); /* else the message needs it */
}

void watch__put_byte(struct output *output, unsigned char byte) {
  if (output->used == BUFFER_BYTES) watch__flush_output(output);
  output->buffer[output->used++] = byte;
}

void watch__put_text(struct output *output, const char *text) {
  for (; *text; text++) watch__put_byte(output, (unsigned char)*text);
}

void watch__put_number(struct output *output, int32_t number) {
  if (number < 0) watch__put_byte(output, '-');
  unsigned char digits[MAX_DIGITS];
  unsigned count = 0;
  uint32_t rest = (uint32_t)(number < 0 ? -number : number);
  do digits[count++] = (unsigned char)('0' + rest % 10);
  while (rest /= 10);
  while (count) watch__put_byte(output, digits[--count]);
  watch__put_byte(output, ' ');
}
