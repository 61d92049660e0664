/* Buffering and formatting. The buffer is ours, so that it comes from the host's allocator. */
#include "proof/output.h"

#include <errno.h>
#include <string.h>

enum { MAX_DIGITS = 19, MAX_GROUPS = 10 };

void watch__note_output_failure(struct output *output) {
  if (!output->error) output->error = errno ? errno : EIO;
}

bool watch__open_output(struct memory *memory, struct output *output, const char *path) {
  size_t path_bytes = strlen(path) + 1;
  RESIZE(memory, output->buffer, OUTPUT_BUFFER_BYTES);
  RESIZE(memory, output->path, path_bytes);
  memcpy(output->path, path, path_bytes);
  output->flushed_bytes = 0;
  errno = 0;
  output->file = fopen(path, "wb");
  if (!output->file || setvbuf(output->file, NULL, _IONBF, 0)) watch__note_output_failure(output);
  return !output->error;
}

void watch__flush_output(struct output *output) {
  if (!output->used) return;
  errno = 0;
  if (!output->error && fwrite(output->buffer, 1, output->used, output->file) != output->used)
    watch__note_output_failure(output);
  output->flushed_bytes += output->used;
  output->used = 0;
}

/* A pipe has no position, and a sink stays at 0. */
bool watch__can_rewind(struct output *output) {
  watch__flush_output(output);
  long bytes = output->error ? -1 : ftell(output->file);
  return !bytes || (bytes > 0 && (uint64_t)bytes == output->flushed_bytes);
}

void watch__rewind_output(struct output *output) {
  errno = 0;
  if (fseek(output->file, 0, SEEK_SET)) watch__note_output_failure(output);
  output->flushed_bytes = output->used = 0;
}

void watch__close_output(struct memory *memory, struct output *output) {
  if (output->file) {
    watch__flush_output(output);
    errno = 0;
    if (fclose(output->file)) watch__note_output_failure(output);
    output->file = NULL;
  }
  DEALLOCATE(memory, output->buffer);
  if (!output->error) DEALLOCATE(memory, output->path); /* else the message needs it */
}

/* Null where the folder takes no new file, or an open file cannot lose its name. */
static FILE *open_nameless(const char *path) {
  FILE *file = fopen(path, "w+bx");
  if (!file || !remove(path)) return file;
  (void)fclose(file);
  (void)remove(path);
  return NULL;
}

/* The proof's folder is the likeliest to have room for as much again. */
FILE *watch__open_scratch(struct memory *memory, struct output *output) {
  static const char devices[] = "/dev/", ending[] = ".scratch";
  size_t length = strlen(output->path);
  char *path = NULL;
  RESIZE(memory, path, length + sizeof ending);
  memcpy(path, output->path, length);
  memcpy(path + length, ending, sizeof ending);
  FILE *file = strncmp(path, devices, strlen(devices)) ? open_nameless(path) : NULL;
  DEALLOCATE(memory, path);
  errno = 0;
  if (!file) file = tmpfile();
  if (!file) watch__note_output_failure(output);
  return file;
}

void watch__put_byte(struct output *output, unsigned char byte) {
  if (output->used == OUTPUT_BUFFER_BYTES) watch__flush_output(output);
  output->buffer[output->used++] = byte;
}

void watch__put_text(struct output *output, const char *text) {
  for (; *text; text++) watch__put_byte(output, (unsigned char)*text);
}

void watch__put_number(struct output *output, int64_t number) {
  if (number < 0) watch__put_byte(output, '-');
  unsigned char digits[MAX_DIGITS];
  unsigned count = 0;
  uint64_t rest = (uint64_t)(number < 0 ? -number : number);
  do digits[count++] = (unsigned char)('0' + rest % 10);
  while (rest /= 10);
  while (count) watch__put_byte(output, digits[--count]);
  watch__put_byte(output, ' ');
}

void watch__put_binary(struct output *output, int64_t number) {
  if (output->used > OUTPUT_BUFFER_BYTES - MAX_GROUPS) watch__flush_output(output);
  unsigned char *next = output->buffer + output->used;
  uint64_t code = number < 0 ? 2 * (uint64_t)-number + 1 : 2 * (uint64_t)number;
  for (; code >= MORE_GROUPS; code >>= GROUP_BITS)
    *next++ = (unsigned char)(code % MORE_GROUPS + MORE_GROUPS);
  *next++ = (unsigned char)code;
  output->used = (size_t)(next - output->buffer);
}
