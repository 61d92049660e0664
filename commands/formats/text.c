/* Splits the input into lines and words, and drops comments. */
#include "formats/text.h"

#include <ctype.h>
#include <string.h>

int text_skip_blanks(struct input *input) {
  while (text_is_blank(input_peek(input))) input_advance(input);
  return input_peek(input);
}

void text_skip_to_line_end(struct input *input) {
  while (!text_is_line_end(input_peek(input))) input_advance(input);
}

static void pass_line_end(struct input *input) {
  int byte = input_peek(input);
  if (byte == INPUT_END) return;
  input_advance(input);
  if (byte == '\r' && input_peek(input) == '\n') input_advance(input);
  input->line++;
  input->line_has_word = false;
}

int text_skip_space(struct input *input) {
  for (;;) {
    int byte = text_skip_blanks(input);
    if (byte != '\n' && byte != '\r') return byte;
    pass_line_end(input);
  }
}

void text_skip_line(struct input *input) {
  text_skip_to_line_end(input);
  pass_line_end(input);
}

static void append_text(struct word *word, int byte) {
  static const char ELLIPSIS[] = "...";
  enum { ESCAPE_BYTES = 4 };
  size_t length = strlen(word->text);
  char *end = word->text + length;
  size_t room = sizeof word->text - length;
  if (room < ESCAPE_BYTES + sizeof ELLIPSIS)
    memcpy(word->text + sizeof word->text - ESCAPE_BYTES - sizeof ELLIPSIS, ELLIPSIS,
           sizeof ELLIPSIS);
  else if (isgraph(byte))
    *end = (char)byte;
  else
    snprintf(end, room, "\\x%02x", (unsigned char)byte);
}

void word_append(struct word *word, int byte) {
  append_text(word, byte);
  if (!text_is_digit(byte)) return;
  uint64_t digit = (uint64_t)(byte - '0');
  word->overflows = word->magnitude > (UINT64_MAX - digit) / 10;
  word->magnitude = word->overflows ? UINT64_MAX : 10 * word->magnitude + digit;
}

void text_read_digits(struct input *input, struct word *word) {
  for (; text_is_digit(input_peek(input)); input_advance(input))
    word_append(word, input_peek(input));
}

void text_read_word(struct input *input, struct word *word) {
  int byte = input_peek(input);
  *word = (struct word){.line = input->line, .negative = byte == '-'};
  bool has_sign = byte == '-' || byte == '+';
  uint64_t length = 0;
  uint64_t digits = 0;
  for (; !text_is_space(byte); byte = input_peek(input)) {
    word_append(word, byte);
    length++;
    digits += text_is_digit(byte);
    input_advance(input);
  }
  word->is_number = digits > 0 && digits + has_sign == length;
  input->line_has_word = true;
}

bool text_word_in_line(struct input *input, struct word *word) {
  int byte = text_skip_blanks(input);
  if (text_is_line_end(byte)) return false;
  /* At the start of a line any "c" opens a comment. Later it must stand alone, or the slip in
   * "1 cat 0" would swallow the 0 and join two clauses. */
  bool starts_comment = !input->line_has_word && tolower(byte) == 'c';
  if (!starts_comment) {
    text_read_word(input, word);
    if (!word_is(word, "c")) return input_ok(input);
  }
  text_skip_to_line_end(input);
  return false;
}

bool text_next_word(struct input *input, struct word *word) {
  while (text_skip_space(input) != INPUT_END)
    if (text_word_in_line(input, word)) return true;
  return false;
}

bool word_is(const struct word *word, const char *keyword) {
  size_t index = 0;
  while (keyword[index] && tolower((unsigned char)word->text[index]) == keyword[index]) index++;
  return !keyword[index] && !word->text[index];
}
