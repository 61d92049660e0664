/* The one place where bytes come in: a file or standard input, buffered, with a line count.
 *
 * It hides how text was saved. Compressed data is unpacked, UTF-16 is decoded, a byte-order mark is
 * dropped, a tab is a blank, and a line ends in LF, CRLF or CR. It never waits for a byte that it
 * does not need, so a client on a pipe can wait for an answer before it writes on.
 *
 * After an error or a request to stop, the input seems to end and further reports are dropped. A
 * reader can therefore unwind without a check at each step, and test input_ok before it hands
 * anything on. */
#ifndef INPUT_H
#define INPUT_H

#include "common/console.h"
#include "formats/source.h"

#include <stdbool.h>
#include <stdint.h>

enum { INPUT_END = -1 };

enum input_state {
  INPUT_OK,
  INPUT_FAILED,
  INPUT_UNSUPPORTED, /* failed at something that its format allows */
  INPUT_STOPPED
};

struct input {
  /* The unread bytes. *limit is always 0, so a loop over digits or blanks needs no bounds check. */
  const unsigned char *cursor, *limit;
  uint64_t line;
  bool line_has_word; /* whether a word of this line has been read */
  enum input_state state;
  bool strict; /* whether input_warn is an error */
  const char *name;
  struct source *source; /* its cursor is brought up to date only when more bytes are needed */
  bool compressed, decoded;
};

/* Opens a path, or standard input for "-". On failure it reports, and the input is not ok. Either
 * way it must be closed. */
void input_open(struct input *input, const char *path);

/* The same for a source, which the input then owns. */
void input_open_source(struct input *input, const char *name, struct source *source);

void input_close(struct input *input);

static inline bool input_ok(const struct input *input) { return input->state == INPUT_OK; }

/* Reports "NAME:LINE: error: ..." and fails the input. Returns false, for the caller to return. */
bool input_fail(struct input *input, uint64_t line, const char *format, ...) CHECKED_FORMAT(3);

/* The same, for input that is valid but beyond what the commands can solve. */
bool input_unsupported(struct input *input, uint64_t line, const char *format, ...)
    CHECKED_FORMAT(3);

/* Reports a flaw after which reading can go on. */
void input_warn(struct input *input, uint64_t line, const char *format, ...) CHECKED_FORMAT(3);

/* The slow half of input_peek. */
int input_refill(struct input *input);

/* The next byte, or INPUT_END. */
static inline int input_peek(struct input *input) {
  return input->cursor < input->limit ? *input->cursor : input_refill(input);
}

/* The slow half of input_look_ahead. */
int input_await(struct input *input, size_t offset);

/* The byte this far after the next. INPUT_END is also the answer beyond what a buffer holds. */
static inline int input_look_ahead(struct input *input, size_t offset) {
  return offset < (size_t)(input->limit - input->cursor) ? input->cursor[offset]
                                                         : input_await(input, offset);
}

/* The same at any distance. All the bytes in between stay in memory until they are read. */
int input_look_far_ahead(struct input *input, size_t offset);

/* Passes the byte that input_peek returned. */
static inline void input_advance(struct input *input) { input->cursor++; }

#endif
