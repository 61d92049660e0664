/* The buffer that all sources share, and the source at the bottom: a file or a pipe. */
#include "common/posix.h"

#include "formats/source.h"

#include "common/memory.h"
#include "common/stop.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { STOP_CHECK_MILLISECONDS = 50 /* while a pipe is silent */ };

struct source *source_new(const struct source_kind *kind, struct source *below) {
  struct source *source = allocate_zeroed(1, sizeof *source);
  source->buffer = allocate_zeroed(SOURCE_BUFFER_BYTES + 1, 1);
  source->capacity = SOURCE_BUFFER_BYTES;
  source->cursor = source->limit = source->buffer;
  source->kind = kind;
  source->state = allocate_zeroed(1, kind->state_bytes ? kind->state_bytes : 1);
  source->below = below;
  return source;
}

void source_release(struct source *source) {
  while (source) {
    struct source *below = source->below;
    if (source->kind->release) source->kind->release(source);
    free(source->state);
    free(source->buffer);
    free(source);
    source = below;
  }
}

static void replace_buffer(struct source *source, size_t capacity) {
  size_t kept = source_unread(source);
  unsigned char *buffer = allocate_zeroed(capacity + 1, 1);
  memcpy(buffer, source->cursor, kept);
  free(source->buffer);
  source->cursor = source->buffer = buffer;
  source->limit = buffer + kept;
  source->capacity = capacity;
}

void source_make_room(struct source *source, size_t count) {
  if (count + SOURCE_LEAST_ROOM <= source->capacity) return;
  if (count > SIZE_MAX / 4) console_die("out of memory");
  replace_buffer(source, 2 * count);
}

bool source_more(struct source *source) {
  size_t kept = source_unread(source);
  if (kept == 0 && source->capacity > SOURCE_BUFFER_BYTES)
    replace_buffer(source, SOURCE_BUFFER_BYTES);
  size_t room = source->capacity - kept;
  if (room > SOURCE_BUFFER_BYTES) room = SOURCE_BUFFER_BYTES;
  if (source->ended || room < SOURCE_LEAST_ROOM) return false;
  if (source->cursor != source->buffer) memmove(source->buffer, source->cursor, kept);
  /* A few compressed bytes can stand for gigabytes, so every source checks for a stop. */
  source->stopped = stop_requested();
  size_t count = source->stopped ? 0 : source->kind->produce(source, source->buffer + kept, room);
  source->buffer[kept + count] = 0;
  source->cursor = source->buffer;
  source->limit = source->buffer + kept + count;
  source->ended = count == 0;
  return count > 0;
}

bool source_await(struct source *source, size_t count) {
  while (source_unread(source) < count)
    if (!source_more(source)) return false;
  return true;
}

bool source_skip_rest(struct source *source) {
  bool all_zero = true;
  do {
    while (all_zero && source->cursor < source->limit) all_zero = *source->cursor++ == 0;
    source->cursor = source->limit;
  } while (source_more(source));
  return all_zero;
}

size_t source_fail(struct source *source, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(source->fault, sizeof source->fault, format, arguments);
  va_end(arguments);
  source->ended = true;
  return 0;
}

const struct source *source_find_trouble(const struct source *source) {
  const struct source *lowest = NULL;
  for (; source; source = source->below)
    if (source->stopped || *source->fault) lowest = source;
  return lowest;
}

/* ---- Files ---- */

struct file {
  int descriptor;
};

/* Polls with a short timeout, because a blocked read would miss the time limit. */
static bool wait_for_bytes(const struct file *file) {
  struct pollfd request = {.fd = file->descriptor, .events = POLLIN};
  while (!stop_requested()) {
    int ready = poll(&request, 1, STOP_CHECK_MILLISECONDS);
    if (ready > 0 || (ready < 0 && errno != EINTR)) return true;
  }
  return false;
}

static size_t read_file(struct source *source, unsigned char *bytes, size_t room) {
  const struct file *file = source->state;
  while (wait_for_bytes(file)) {
    ssize_t count = read(file->descriptor, bytes, room);
    if (count >= 0) return (size_t)count;
    if (errno != EINTR && errno != EAGAIN)
      return source_fail(source, "cannot read: %s", strerror(errno));
  }
  source->stopped = true;
  return 0;
}

static void close_file(struct source *source) {
  const struct file *file = source->state;
  if (file->descriptor >= 0) close(file->descriptor);
}

struct source *source_open(const char *path) {
  static const struct source_kind KIND = {read_file, close_file, sizeof(struct file)};
  struct source *source = source_new(&KIND, NULL);
  struct file *file = source->state;
  /* Without O_NONBLOCK, opening a named pipe would wait for its writer and ignore Ctrl-C. */
  file->descriptor = path ? open(path, O_RDONLY | O_NONBLOCK) : dup(STDIN_FILENO);
  if (file->descriptor < 0) source_fail(source, "cannot open: %s", strerror(errno));
  return source;
}
