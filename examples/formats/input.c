/* Opens and buffers the input, recognises what is not plain text, and reports flaws by line. */
#include "common/posix.h"

#include "formats/input.h"

#include "common/memory.h"
#include "common/stop.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <poll.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
  BUFFER_BYTES = 1 << 16,
  SIGNATURE_BYTES = 4,
  MESSAGE_BYTES = 256,
  STOP_CHECK_MILLISECONDS = 50 /* while a pipe is silent */
};

/* ---- Reports ---- */

static void abandon(struct input *input, enum input_state state) {
  input->state = state;
  input->cursor = input->limit;
}

static void report(struct input *input, bool is_error, uint64_t line, const char *message) {
  if (!input_ok(input)) return;
  console_say("%s:%" PRIu64 ": %s: %s", input->name, line, is_error ? "error" : "warning", message);
  if (is_error) abandon(input, INPUT_FAILED);
}

bool input_fail(struct input *input, uint64_t line, const char *format, ...) {
  char message[MESSAGE_BYTES];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(message, sizeof message, format, arguments);
  va_end(arguments);
  report(input, true, line, message);
  return false;
}

void input_warn(struct input *input, uint64_t line, const char *format, ...) {
  char message[MESSAGE_BYTES];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(message, sizeof message, format, arguments);
  va_end(arguments);
  report(input, input->strict, line, message);
}

static void fail_with_errno(struct input *input, const char *action) {
  console_say("%s: error: cannot %s: %s", input->name, action, strerror(errno));
  abandon(input, INPUT_FAILED);
}

/* ---- The buffer ---- */

/* Waits in short spells, because a blocked read would miss the time limit. */
static bool wait_for_bytes(struct input *input) {
  struct pollfd request = {.fd = input->descriptor, .events = POLLIN};
  while (!stop_requested()) {
    int ready = poll(&request, 1, STOP_CHECK_MILLISECONDS);
    if (ready > 0 || (ready < 0 && errno != EINTR)) return true;
  }
  abandon(input, INPUT_STOPPED);
  return false;
}

/* Appends whatever has arrived to the first `kept` bytes of the buffer; false if nothing will. */
static bool read_after(struct input *input, size_t kept) {
  while (input_ok(input) && !input->exhausted && wait_for_bytes(input)) {
    ssize_t count = read(input->descriptor, input->buffer + kept, BUFFER_BYTES - kept);
    if (count > 0) {
      size_t filled = kept + (size_t)count;
      input->buffer[filled] = 0;
      input->cursor = input->buffer;
      input->limit = input->buffer + filled;
      return true;
    }
    if (count == 0)
      input->exhausted = true;
    else if (errno != EINTR && errno != EAGAIN)
      fail_with_errno(input, "read");
  }
  return false;
}

static size_t buffered_bytes(const struct input *input) {
  return (size_t)(input->limit - input->cursor);
}

int input_refill(struct input *input) {
  if (!read_after(input, 0)) return INPUT_END;
  /* A full buffer shows that nobody is typing the input on the same terminal. */
  if (buffered_bytes(input) == BUFFER_BYTES && console_status_due())
    console_show_status("%.1f s, reading line %" PRIu64, stop_elapsed_seconds(), input->line);
  return *input->cursor;
}

/* ---- The first bytes ---- */

static bool starts_with(const struct input *input, const char *signature) {
  size_t length = strlen(signature);
  return buffered_bytes(input) >= length && memcmp(input->cursor, signature, length) == 0;
}

static const char *compressor(const struct input *input) {
  if (starts_with(input, "\x1f\x8b")) return "gzip";
  if (starts_with(input, "BZh")) return "bzip2";
  if (starts_with(input, "\xfd\x37zX")) return "xz";
  if (starts_with(input, "\x28\xb5\x2f\xfd")) return "zstd";
  return NULL;
}

/* Without its byte-order mark, UTF-16 shows by the zero half of each ASCII character. */
static bool is_utf16(const struct input *input) {
  if (starts_with(input, "\xff\xfe") || starts_with(input, "\xfe\xff")) return true;
  if (buffered_bytes(input) < SIGNATURE_BYTES) return false;
  const unsigned char *bytes = input->cursor;
  return (bytes[0] && !bytes[1] && bytes[2] && !bytes[3]) ||
         (!bytes[0] && bytes[1] && !bytes[2] && bytes[3]);
}

static void examine_first_bytes(struct input *input) {
  while (buffered_bytes(input) < SIGNATURE_BYTES)
    if (!read_after(input, buffered_bytes(input))) break;

  const char *tool = compressor(input);
  if (tool)
    input_fail(input, 1, "the input is compressed with %s; pipe it through '%s -dc'", tool, tool);
  else if (is_utf16(input))
    input_fail(input, 1, "the input is UTF-16; pipe it through 'iconv -f UTF-16 -t UTF-8'");
  else if (starts_with(input, "\xef\xbb\xbf"))
    input->cursor += 3;
}

void input_open(struct input *input, const char *path) {
  bool is_standard_input = strcmp(path, "-") == 0;
  unsigned char *buffer = allocate_zeroed(BUFFER_BYTES + 1, 1);
  *input = (struct input){.cursor = buffer,
                          .limit = buffer,
                          .line = 1,
                          .name = is_standard_input ? "<stdin>" : path,
                          .buffer = buffer};
  /* Without O_NONBLOCK, opening a named pipe would wait for its writer, deaf to Ctrl-C. */
  input->descriptor = is_standard_input ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_NONBLOCK);
  if (input->descriptor < 0)
    fail_with_errno(input, "open");
  else
    examine_first_bytes(input);
}

void input_close(struct input *input) {
  if (input->descriptor >= 0) close(input->descriptor);
  free(input->buffer);
}
