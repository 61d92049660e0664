/* Where the name of an OPB variable ends.
 *
 * The hard part is a '-' with no blank on either side. Some writers mean it as part of a name, as
 * in "v_-1" or "room-a", and people mean it as a minus, as in "x1-x2" or "a-2*b". */
#include "formats/opb_terms.h"

#include "common/memory.h"

#include <ctype.h>

static bool is_name_byte(int byte) { return isalnum(byte) || text_is_one_of(byte, "_.#$@^'"); }

static void take_byte(struct opb_reader *reader) {
  APPEND(&reader->name, (char)input_peek(reader->input));
  input_advance(reader->input);
}

/* The quotes stay part of the name, so that a model spells it as the file does. */
static bool read_quoted_name(struct opb_reader *reader) {
  struct input *input = reader->input;
  do take_byte(reader);
  while (input_peek(input) != '"' && (input_peek(input) >= ' ' || input_peek(input) == '\t'));
  if (input_peek(input) != '"') return opb_refuse(input, "the closing quote of a name");
  take_byte(reader);
  return true;
}

/* Between brackets, as in "at(2,-1)", a name may hold anything visible but a semicolon. */
static bool read_up_to_dash(struct opb_reader *reader) {
  struct input *input = reader->input;
  size_t depth = 0;
  for (int byte = input_peek(input);; byte = input_peek(input)) {
    if (text_is_one_of(byte, "[({"))
      depth++;
    else if (depth > 0 && text_is_one_of(byte, "])}"))
      depth--;
    else if (depth > 0 ? !isgraph(byte) || byte == ';' : !is_name_byte(byte))
      break;
    take_byte(reader);
  }
  return depth == 0 || opb_refuse(input, "the closing bracket of a name");
}

/* ---- Dashes ---- */

static bool at_tight_dash(struct input *input) {
  if (input_peek(input) != '-') return false;
  int next = input_look_ahead(input, 1);
  return text_is_digit(next) || opb_starts_plain_name(next);
}

/* Whether the digits after the '-' are followed by a variable, as in "-2 b", "-2*b" or "-2x1". */
static bool dash_starts_coefficient(struct input *input) {
  size_t offset = 1;
  while (text_is_digit(input_look_far_ahead(input, offset))) offset++;
  int byte = input_look_far_ahead(input, offset);
  if (byte == 'x' && text_is_digit(input_look_far_ahead(input, offset + 1))) return true;
  if (is_name_byte(byte)) return false;
  while (byte != INPUT_END && text_is_space(byte)) byte = input_look_far_ahead(input, ++offset);
  return byte == '*' || opb_starts_literal(byte);
}

static void warn_of_dash(struct opb_reader *reader, const char *reading) {
  if (reader->warned_of_dash) return;
  reader->warned_of_dash = true;
  input_warn(
      reader->input, reader->input->line,
      "a '-' without blanks may subtract or be part of a name, and is read here as %s; write "
      "' - ', or put the name in quotes",
      reading);
}

/* It subtracts a term with a coefficient, and any term after a name such as x1. */
static bool dash_subtracts(struct opb_reader *reader) {
  if (text_is_digit(input_look_ahead(reader->input, 1)))
    return dash_starts_coefficient(reader->input);
  return opb_names_parse_index(reader->name.items, reader->name.count) >= 0;
}

/* Nobody who subtracts ends a name in '_'. But where not even a coefficient is written, as in
 * "a-b >= 0", neither reading is the likelier. */
static bool check_dash_in_name(struct opb_reader *reader, bool has_coefficient) {
  struct input *input = reader->input;
  if (reader->name.items[reader->name.count - 1] == '_') return true;
  if (!has_coefficient && !text_is_digit(input_look_ahead(input, 1)))
    return input_fail(input, input->line,
                      "a '-' between two names may join them or subtract; write ' - ', or put the "
                      "name in quotes");
  warn_of_dash(reader, "part of a name");
  return input_ok(input);
}

bool opb_read_name(struct opb_reader *reader, bool has_coefficient) {
  struct input *input = reader->input;
  reader->name.count = 0;
  if (input_peek(input) == '"') return read_quoted_name(reader);
  if (!read_up_to_dash(reader) || !at_tight_dash(input)) return input_ok(input);
  if (dash_subtracts(reader)) {
    warn_of_dash(reader, "a minus");
  } else if (check_dash_in_name(reader, has_coefficient)) {
    while (at_tight_dash(input)) {
      take_byte(reader);
      read_up_to_dash(reader);
    }
  }
  return input_ok(input);
}
