/* The weights of WCNF, and how it is told from DIMACS. */
#include "formats/wcnf.h"

#include "formats/dimacs_parts.h"

#include <inttypes.h>

/* Passes this letter if it is the whole of the next word. */
static bool take_letter(struct input *input, int letter) {
  if (text_to_lower(input_peek(input)) != letter || !text_is_space(input_look_ahead(input, 1)))
    return false;
  input_advance(input);
  input->line_has_word = true;
  return true;
}

/* ---- Recognising it ---- */

/* A soft clause reads like a clause of DIMACS, and the first hard one may be the last line. So this
 * looks ahead until it meets an "h", or something that WCNF cannot have: any other word, such as a
 * query that waits for its answer, or a line that starts with a negative number. */
static bool hard_clause_follows(struct input *input) {
  bool starts_line = true;
  bool in_comment = false;
  int byte;
  for (size_t offset = 0; (byte = input_look_far_ahead(input, offset)) != INPUT_END; offset++) {
    if (text_is_line_end(byte)) {
      starts_line = true;
      in_comment = false;
    } else if (!in_comment && !text_is_blank(byte)) {
      in_comment = text_to_lower(byte) == 'c';
      bool is_numeric = text_is_digit(byte) || byte == '+' || (byte == '-' && !starts_line);
      if (!in_comment && !is_numeric)
        return text_to_lower(byte) == 'h' && text_is_space(input_look_far_ahead(input, offset + 1));
      starts_line = false;
    }
  }
  return false;
}

bool wcnf_recognise(struct dimacs_reader *reader, bool presumed) {
  dimacs_skip_comments(reader);
  if (!take_letter(reader->input, 'p')) return presumed || hard_clause_follows(reader->input);
  return dimacs_read_header(reader) && reader->header == DIMACS_WEIGHTED;
}

/* ---- Clauses ---- */

/* Reads what comes before a clause's literals. */
static enum wcnf_item read_weight(struct dimacs_reader *reader, int64_t *weight) {
  struct input *input = reader->input;
  if (take_letter(input, 'h')) return WCNF_HARD;
  if (reader->header == DIMACS_PLAIN) {
    *weight = 1;
    return WCNF_SOFT;
  }
  struct word word;
  text_read_word(input, &word);
  if (!word.is_number || word.negative)
    input_fail(input, word.line, "expected 'h' or a weight, a whole number from 0 up, found '%s'",
               word.text);
  else if (reader->has_top && word.magnitude >= reader->top)
    return WCNF_HARD;
  else if (word.magnitude > INT64_MAX)
    input_fail(input, word.line,
               "the weight %s is too large: those of soft clauses end at %" PRId64, word.text,
               INT64_MAX);
  else
    *weight = (int64_t)word.magnitude;
  return WCNF_SOFT;
}

static enum wcnf_item read_clause(struct dimacs_reader *reader, int64_t *weight) {
  reader->item_line = reader->input->line;
  enum wcnf_item item = read_weight(reader, weight);
  reader->clauses++;
  dimacs_read_literals(reader);
  dimacs_check_variables(reader);
  return input_ok(reader->input) ? item : WCNF_END;
}

enum wcnf_item wcnf_next(struct dimacs_reader *reader, int64_t *weight) {
  struct input *input = reader->input;
  if (reader->header == DIMACS_INCREMENTAL)
    input_fail(input, reader->header_line, "this is iCNF, but WCNF was asked for");
  while (dimacs_skip_comments(reader) != INPUT_END) {
    if (take_letter(input, 'p'))
      dimacs_read_header(reader); /* which reports that it is late, or the second */
    else if (take_letter(input, '%'))
      dimacs_read_trailer(reader);
    else
      return read_clause(reader, weight);
  }
  dimacs_check_end(reader);
  return WCNF_END;
}
