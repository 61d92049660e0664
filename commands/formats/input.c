/* Stacks up the sources that a file needs, and reports flaws by line. */
#include "formats/input.h"

#include "common/stop.h"
#include "formats/compression.h"
#include "formats/unicode.h"

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

enum { MESSAGE_BYTES = 256 };

/* ---- Reports ---- */

static void abandon(struct input *input, enum input_state state) {
  input->state = state;
  input->cursor = input->limit = input->source->limit;
}

/* If a source ended early, so does the input. */
static void check_sources(struct input *input) {
  const struct source *source = source_find_trouble(input->source);
  if (!source) return;
  if (!source->stopped) console_say("%s: error: %s", input->name, source->fault);
  abandon(input, source->stopped ? INPUT_STOPPED : INPUT_FAILED);
}

/* Damaged data unpacks to nonsense long before its checksum comes up, and is then the
 * real cause. */
static void look_for_damage(struct input *input) {
  source_skip_rest(input->source);
  const struct source *source = source_find_trouble(input->source);
  if (source && !source->stopped) check_sources(input);
}

/* With INPUT_OK as the outcome, the message is a warning. */
static void report(struct input *input, enum input_state outcome, uint64_t line,
                   const char *message) {
  bool is_error = outcome != INPUT_OK;
  if (input_ok(input) && is_error && input->compressed) look_for_damage(input);
  if (!input_ok(input)) return;
  console_say("%s:%" PRIu64 ": %s: %s", input->name, line, is_error ? "error" : "warning", message);
  if (is_error) abandon(input, outcome);
}

bool input_fail(struct input *input, uint64_t line, const char *format, ...) {
  char message[MESSAGE_BYTES];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(message, sizeof message, format, arguments);
  va_end(arguments);
  report(input, INPUT_FAILED, line, message);
  return false;
}

bool input_unsupported(struct input *input, uint64_t line, const char *format, ...) {
  char message[MESSAGE_BYTES];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(message, sizeof message, format, arguments);
  va_end(arguments);
  report(input, INPUT_UNSUPPORTED, line, message);
  return false;
}

void input_warn(struct input *input, uint64_t line, const char *format, ...) {
  char message[MESSAGE_BYTES];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(message, sizeof message, format, arguments);
  va_end(arguments);
  report(input, input->strict ? INPUT_FAILED : INPUT_OK, line, message);
}

/* ---- Bytes ---- */

int input_await(struct input *input, size_t offset) {
  if (!input_ok(input)) return INPUT_END;
  struct source *source = input->source;
  source->cursor = input->cursor;
  bool arrived = source_await(source, offset + 1);
  input->cursor = source->cursor;
  input->limit = source->limit;
  if (arrived) return input->cursor[offset];
  if (source->ended) check_sources(input);
  return INPUT_END;
}

int input_look_far_ahead(struct input *input, size_t offset) {
  if (offset < (size_t)(input->limit - input->cursor)) return input->cursor[offset];
  if (!input_ok(input)) return INPUT_END;
  input->source->cursor = input->cursor;
  source_make_room(input->source, offset + 1);
  input->cursor = input->source->cursor;
  return input_await(input, offset);
}

int input_refill(struct input *input) {
  int byte = input_await(input, 0);
  /* A status line would garble input that is being typed, but nobody types this much at once. */
  if (input->limit - input->cursor >= SOURCE_BUFFER_BYTES / 4 && console_status_due())
    console_show_status("%.1f s, reading line %" PRIu64, stop_elapsed_seconds(), input->line);
  return byte;
}

/* ---- Opening and closing ---- */

void input_open_source(struct input *input, const char *name, struct source *source) {
  struct source *unpacked = compression_unpack(source);
  struct source *text = unicode_decode(unpacked);
  *input = (struct input){.cursor = text->cursor,
                          .limit = text->limit,
                          .line = 1,
                          .name = name,
                          .source = text,
                          .compressed = unpacked != source,
                          .decoded = text != unpacked};
  check_sources(input);
}

void input_open(struct input *input, const char *path) {
  bool is_standard_input = strcmp(path, "-") == 0;
  input_open_source(input, is_standard_input ? "<stdin>" : path,
                    source_open(is_standard_input ? NULL : path));
}

void input_close(struct input *input) { source_release(input->source); }
