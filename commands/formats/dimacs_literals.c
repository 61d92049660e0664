/* The literals and comments of DIMACS, iCNF and WCNF.
 *
 * Nearly all of a file is small numbers between spaces, which scan_plain_literals takes straight
 * from the buffer. Everything else, a number that straddles two buffers included, goes the slow way
 * through text_read_word. */
#include "formats/dimacs_parts.h"

#include "common/memory.h"

#include <inttypes.h>

/* Appends a word to a list of literals, and returns whether more may follow. */
static bool take_literal(struct input *input, const struct word *word, struct literal_list *list) {
  if (!word->is_number || (word->negative && word->magnitude == 0))
    return input_fail(input, word->line, "expected a literal or 0, found '%s'", word->text);
  if (word->magnitude > INT32_MAX)
    return input_fail(input, word->line, "the literal %s is too large: variables end at %" PRId32,
                      word->text, INT32_MAX);
  int32_t variable = (int32_t)word->magnitude;
  if (variable != 0) APPEND(list, word->negative ? -variable : variable);
  return variable != 0;
}

/* ---- Comments ---- */

/* Whether the comment starts with "ind" or "p show". */
static bool read_projection_keyword(struct input *input) {
  struct word word;
  if (!text_is_blank(input_peek(input)) || !text_word_in_line(input, &word)) return false;
  if (word_is(&word, "ind")) return true;
  return word_is(&word, "p") && text_word_in_line(input, &word) && word_is(&word, "show");
}

/* If no number follows the keyword, the comment is only prose. */
static void read_projection(struct dimacs_reader *reader) {
  struct input *input = reader->input;
  struct word word;
  if (!text_word_in_line(input, &word) || !word.is_number) return;
  reader->has_projection = true;
  while (take_literal(input, &word, &reader->projection)) {
    if (text_word_in_line(input, &word)) continue;
    input_warn(input, input->line, "the closing 0 of the variables to project on is missing");
    return;
  }
}

static void read_comment(struct dimacs_reader *reader) {
  struct input *input = reader->input;
  input_advance(input);
  input->line_has_word = true;
  if (reader->reads_projection && read_projection_keyword(input)) read_projection(reader);
  text_skip_to_line_end(input);
}

int dimacs_skip_comments(struct dimacs_reader *reader) {
  int byte;
  while (text_to_lower(byte = text_skip_space(reader->input)) == 'c') read_comment(reader);
  return byte;
}

/* Inside a clause, a "c" opens a comment only if it starts the line or stands alone. Otherwise the
 * slip in "1 cat 0" would swallow the 0 and join two clauses. */
static bool read_word_in_clause(struct dimacs_reader *reader, struct word *word) {
  struct input *input = reader->input;
  while (text_to_lower(text_skip_space(input)) == 'c' &&
         (!input->line_has_word || text_is_space(input_look_ahead(input, 1))))
    read_comment(reader);
  if (input_peek(input) == INPUT_END) return false;
  text_read_word(input, word);
  return input_ok(input);
}

/* ---- Clauses ---- */

/* Takes literals for as long as nothing is unusual, and returns whether it reached the 0. */
static bool scan_plain_literals(struct dimacs_reader *reader) {
  enum { SAFE_DIGITS = 9 }; /* cannot overflow */
  struct input *input = reader->input;
  const unsigned char *cursor = input->cursor;
  bool closed = false;
  while (!closed) {
    const unsigned char *start = cursor + (*cursor == ' ');
    bool negative = *start == '-';
    const unsigned char *digits = start + negative;
    const unsigned char *end = digits;
    uint32_t variable = 0;
    while (text_is_digit(*end)) variable = 10 * variable + (uint32_t)(*end++ - '0');

    if (end == digits || end - digits > SAFE_DIGITS) break;
    if (*end != ' ' && !text_is_space(*end)) break;
    if (variable == 0 && negative) break;
    cursor = end;
    if (variable == 0)
      closed = true;
    else
      APPEND(&reader->literals, negative ? -(int32_t)variable : (int32_t)variable);
  }
  if (cursor != input->cursor) input->line_has_word = true;
  input->cursor = cursor;
  return closed;
}

void dimacs_read_trailer(struct dimacs_reader *reader) {
  while (dimacs_skip_comments(reader) != INPUT_END) {
    struct word word;
    text_read_word(reader->input, &word);
    if (!word_is(&word, "0"))
      input_fail(reader->input, word.line, "unexpected '%s' after the '%%' that ends the formula",
                 word.text);
  }
}

/* An item that ends before its first literal would otherwise become an empty clause. */
static void end_without_zero(struct dimacs_reader *reader) {
  if (reader->literals.count == 0 && reader->header != DIMACS_INCREMENTAL && reader->queries == 0)
    input_fail(reader->input, reader->item_line, "the file is cut off: expected a literal or 0");
  input_warn(reader->input, reader->item_line, "the closing 0 is missing at the end of the input");
  dimacs_read_trailer(reader);
}

void dimacs_read_literals(struct dimacs_reader *reader) {
  struct word word;
  reader->literals.count = 0;
  while (!scan_plain_literals(reader)) {
    if (!read_word_in_clause(reader, &word) || word_is(&word, "%")) {
      end_without_zero(reader);
      return;
    }
    if (word.text[0] == '0' && text_to_lower(word.text[1]) == 'c') { /* as in "1 2 0c note" */
      text_skip_to_line_end(reader->input);
      return;
    }
    if (!take_literal(reader->input, &word, &reader->literals)) return;
  }
}
