/* Reads the terms of OPB in all their spellings: "+2 x1", "2*x1", "- x1", "+2 ~x1 x2".
 *
 * Nearly all are spelled the first way, and scan_plain_terms takes those straight from the buffer.
 * Any word can be a name, and two names in a row are a product, so a typing error is often valid
 * OPB. Text that could as well be a mistake or a comment is therefore refused, not guessed at. */
#include "formats/opb_terms.h"

#include "common/memory.h"

#include <stdlib.h>

int opb_skip_space(struct input *input) {
  if (*input->cursor > ' ' && *input->cursor != '*') return *input->cursor;
  while (text_skip_space(input) == '*') text_skip_line(input);
  return input_peek(input);
}

bool opb_refuse(struct input *input, const char *expected) {
  if (input_peek(input) == INPUT_END)
    return input_fail(input, input->line, "the file is cut off: expected %s", expected);
  if (text_is_line_end(text_skip_blanks(input)))
    return input_fail(input, input->line, "expected %s at the end of the line", expected);
  struct word word;
  text_read_word(input, &word);
  return input_fail(input, word.line, "expected %s, found '%s'", expected, word.text);
}

void opb_append_term(struct opb_sum *sum, int64_t coefficient, int32_t literal) {
  APPEND(&sum->literals, literal);
  APPEND(&sum->coefficients, coefficient);
}

void opb_release_sum(struct opb_sum *sum) {
  free(sum->literals.items);
  free(sum->coefficients.items);
}

/* ---- Numbers ---- */

static bool is_sign(int byte) { return byte == '+' || byte == '-'; }

/* Reads any number of signs, as in "+ -3", and returns whether they make a minus. */
static bool read_signs(struct input *input) {
  bool negative = false;
  for (int byte = opb_skip_space(input); is_sign(byte); byte = opb_skip_space(input)) {
    negative = negative != (byte == '-');
    input_advance(input);
  }
  return negative;
}

/* "2x1" is a term, but "2.5" and "1e5" are numbers of another kind. */
static bool number_goes_on(struct input *input) {
  int byte = input_peek(input);
  if (byte == 'x' && text_is_digit(input_look_ahead(input, 1))) return false;
  return opb_starts_plain_name(byte) || byte == '.' || byte == ',' || byte == '/';
}

static bool read_number(struct input *input, bool negative, int64_t *value) {
  struct word word = {.line = input->line};
  if (negative) word_append(&word, '-');
  text_read_digits(input, &word);
  if (number_goes_on(input)) {
    struct word rest;
    text_read_word(input, &rest);
    return input_fail(input, word.line, "expected an integer, found '%s%s'", word.text, rest.text);
  }
  if (word.magnitude > (uint64_t)INT64_MAX + negative)
    return input_unsupported(input, word.line, "the number %s does not fit 64 bits", word.text);
  *value =
      negative && word.magnitude > 0 ? -(int64_t)(word.magnitude - 1) - 1 : (int64_t)word.magnitude;
  return true;
}

static const unsigned char *scan_digits(const unsigned char *cursor, uint64_t *value) {
  for (*value = 0; text_is_digit(*cursor); cursor++)
    *value = 10 * *value + (uint64_t)(*cursor - '0');
  return cursor;
}

/* Takes a number of a few digits from the buffer. Returns its end, or null. */
static inline const unsigned char *scan_plain_number(const unsigned char *cursor, int64_t *value) {
  enum { SAFE_DIGITS = 18 }; /* cannot overflow */
  uint64_t magnitude;
  const unsigned char *digits = cursor + is_sign(*cursor);
  const unsigned char *end = scan_digits(digits, &magnitude);
  if (end == digits || end - digits > SAFE_DIGITS || (*end != ' ' && *end != ';')) return NULL;
  *value = *cursor == '-' ? -(int64_t)magnitude : (int64_t)magnitude;
  return end;
}

bool opb_read_bound(struct input *input, int64_t *bound) {
  const unsigned char *end = scan_plain_number(input->cursor + (*input->cursor == ' '), bound);
  if (end) {
    input->cursor = end;
    return true;
  }
  bool negative = read_signs(input);
  if (!text_is_digit(input_peek(input))) return opb_refuse(input, "a number after the relation");
  return read_number(input, negative, bound);
}

/* ---- Literals ---- */

static bool read_factor(struct opb_reader *reader, bool has_coefficient) {
  struct input *input = reader->input;
  bool negated = opb_skip_space(input) == '~';
  if (negated) input_advance(input);
  if (!opb_starts_name(opb_skip_space(input))) return opb_refuse(input, "a variable");
  if (!opb_read_name(reader, has_coefficient)) return false;
  int32_t variable =
      opb_names_intern(&reader->problem->names, reader->name.items, reader->name.count);
  if (!variable) return input_unsupported(input, input->line, "too many names");
  APPEND(&reader->factors, negated ? -variable : variable);
  return true;
}

/* ---- Terms ---- */

enum star { NO_STAR, TIGHT_STAR, LOOSE_STAR };

/* Passes a "*" on this line, which is loose if a blank comes before it. */
static enum star read_star(struct input *input) {
  bool loose = text_is_blank(input_peek(input));
  if (text_skip_blanks(input) != '*') return NO_STAR;
  input_advance(input);
  return loose ? LOOSE_STAR : TIGHT_STAR;
}

/* A loose star could start a comment, unless the term is "2 * x1 * x2" throughout. */
static bool read_factors(struct opb_reader *reader, bool has_coefficient,
                         enum star after_coefficient) {
  struct input *input = reader->input;
  reader->factors.count = 0;
  while (read_factor(reader, has_coefficient)) {
    uint64_t line = input->line;
    enum star star = read_star(input);
    if (star == NO_STAR && !opb_starts_literal(opb_skip_space(input))) return true;
    if ((star == LOOSE_STAR) != (after_coefficient == LOOSE_STAR))
      return input_fail(input, line,
                        "a '*' may multiply here or start a comment; write 'x1*x2', or give the "
                        "comment a line of its own");
  }
  return false;
}

static bool read_term(struct opb_reader *reader, struct opb_sum *sum) {
  struct input *input = reader->input;
  bool negative = read_signs(input);
  int64_t coefficient = negative ? -1 : 1;
  enum star star = NO_STAR;
  bool has_coefficient = text_is_digit(input_peek(input));
  if (has_coefficient) {
    if (!read_number(input, negative, &coefficient)) return false;
    star = read_star(input);
  }
  if (!read_factors(reader, has_coefficient, star)) return false;
  int32_t literal = opb_names_intern_product(&reader->problem->names, &reader->factors);
  if (!literal) return input_unsupported(input, input->line, "too many products");
  opb_append_term(sum, coefficient, literal);
  return true;
}

static bool ends_term(int byte) {
  return is_sign(byte) || byte == '>' || byte == ';' || byte == '=' || text_is_digit(byte);
}

/* Takes terms such as "+2 x1" for as long as what follows shows that they are no product. */
static void scan_plain_terms(struct opb_reader *reader, struct opb_sum *sum) {
  const unsigned char *cursor = reader->input->cursor;
  for (;;) {
    int64_t coefficient;
    uint64_t index;
    const unsigned char *end = scan_plain_number(cursor, &coefficient);
    if (!end || *end != ' ') break;
    bool negated = end[1] == '~';
    const unsigned char *name = end + 1 + negated;
    if (name[0] != 'x' || name[1] == '0') break;
    end = scan_digits(name + 1, &index);
    if (end == name + 1 || end - name > 1 + OPB_INDEX_DIGITS) break;
    if (end[0] != ' ' || !ends_term(end[1])) break;

    int32_t variable = opb_names_intern_index(&reader->problem->names, (int32_t)index);
    opb_append_term(sum, coefficient, negated ? -variable : variable);
    cursor = end + 1;
  }
  reader->input->cursor = cursor;
}

/* Only the first term of a sum can start with a name. Words on a line of their own, such as a
 * title, would pass for one. */
static bool read_bare_term(struct opb_reader *reader, struct opb_sum *sum) {
  struct input *input = reader->input;
  struct word first = {.line = input->line};
  if (!read_term(reader, sum)) return false;
  int32_t largest = reader->factors.items[reader->factors.count - 1];
  if (largest < OPB_FIRST_NAMED || input->line == first.line) return true;
  size_t length;
  const char *name = opb_names_text(&reader->problem->names, largest, &length);
  for (size_t index = 0; index < length; index++) word_append(&first, name[index]);
  return input_fail(
      input, first.line,
      "a stray word, '%s': a comment starts with '*', and a term with its coefficient", first.text);
}

bool opb_read_sum(struct opb_reader *reader, struct opb_sum *sum) {
  struct input *input = reader->input;
  opb_clear_sum(sum);
  if (opb_starts_literal(opb_skip_space(input)) && !read_bare_term(reader, sum)) return false;
  for (;;) {
    scan_plain_terms(reader, sum);
    int byte = opb_skip_space(input);
    if (!is_sign(byte) && !text_is_digit(byte)) break;
    if (!read_term(reader, sum)) return false;
    opb_skip_space(input);
  }
  return input_ok(input);
}
