/* A buffered stream of bytes. Sources stack up: a file, over it a decompressor, over that a decoder
 * of UTF-16. Each hands on what it has without waiting for more, and none prints anything. */
#ifndef SOURCE_H
#define SOURCE_H

#include "common/console.h"

#include <stdbool.h>
#include <stddef.h>

enum {
  SOURCE_BUFFER_BYTES = 1 << 16,
  SOURCE_LEAST_ROOM = 4, /* the longest character of UTF-8 */
  SOURCE_FAULT_BYTES = 200
};

struct source;

struct source_kind {
  /* Writes from 1 to `room` bytes and returns how many; 0 at the end, and after a fault. */
  size_t (*produce)(struct source *source, unsigned char *bytes, size_t room);
  void (*release)(struct source *source); /* what the state holds; may be null */
  size_t state_bytes;
};

struct source {
  const unsigned char *cursor, *limit; /* the unread bytes; *limit is always 0 */
  const struct source_kind *kind;
  void *state; /* the kind's own, all zero at first */
  struct source *below;
  bool ended;
  bool stopped;                   /* by stop_requested */
  char fault[SOURCE_FAULT_BYTES]; /* why it ended early, or "" */
  unsigned char *buffer;
  size_t capacity; /* of the buffer, without its closing 0 */
};

/* The new source owns the one below it, which may be null. */
struct source *source_new(const struct source_kind *kind, struct source *below);
void source_release(struct source *source);

/* A file, or standard input for a null path. A failure to open it is its fault. */
struct source *source_open(const char *path);

static inline size_t source_unread(const struct source *source) {
  return (size_t)(source->limit - source->cursor);
}

/* Adds to the unread bytes, which may move. False if the source has ended or its buffer is full. */
bool source_more(struct source *source);

/* Makes the buffer large enough for this many unread bytes. Once they are read it shrinks again. */
void source_make_room(struct source *source, size_t count);

/* Waits for this many unread bytes, and returns whether they came. */
bool source_await(struct source *source, size_t count);

/* Passes everything that is left, and returns whether all of it was zeros. */
bool source_skip_rest(struct source *source);

/* Ends the source with a fault. Returns 0, for `produce` to return. */
size_t source_fail(struct source *source, const char *format, ...) CHECKED_FORMAT(2);

/* The lowest source of the stack that was stopped or has a fault, or null. It has the real cause:
 * the sources above it only see their input end early. */
const struct source *source_find_trouble(const struct source *source);

#endif
