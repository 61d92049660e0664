/* Lines, words and comments, which all the text formats spell in the same way.
 *
 * A word is whatever lies between blanks and line ends. A comment runs to the end of its line. */
#ifndef TEXT_H
#define TEXT_H

#include "formats/input.h"

#include <string.h>

enum { WORD_TEXT_BYTES = 48 };

struct word {
  char text[WORD_TEXT_BYTES]; /* fit for a message: odd bytes as \xNN, cut short with "..." */
  uint64_t line;
  bool is_number; /* digits, after at most one sign */
  bool negative;
  bool overflows; /* whether the magnitude is beyond 64 bits, and was cut to UINT64_MAX */
  uint64_t magnitude;
};

static inline bool text_is_digit(int byte) { return byte >= '0' && byte <= '9'; }

static inline bool text_is_letter(int byte) {
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}

static inline int text_to_lower(int byte) {
  return byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : byte;
}

static inline bool text_is_one_of(int byte, const char *bytes) {
  return byte > 0 && strchr(bytes, byte);
}

static inline bool text_is_blank(int byte) {
  return byte == ' ' || byte == '\t' || byte == '\v' || byte == '\f';
}

static inline bool text_is_line_end(int byte) {
  return byte == '\n' || byte == '\r' || byte == INPUT_END;
}

static inline bool text_is_space(int byte) { return text_is_blank(byte) || text_is_line_end(byte); }

/* Passes blanks, and returns the next byte. */
int text_skip_blanks(struct input *input);

/* Passes blanks and line ends, and returns the next byte. */
int text_skip_space(struct input *input);

/* Passes the rest of the line, but not its end. */
void text_skip_to_line_end(struct input *input);

/* Passes the rest of the line and its end. */
void text_skip_line(struct input *input);

/* Reads up to the next blank or line end, even if that is a comment. */
void text_read_word(struct input *input, struct word *word);

/* Reads the next word of this line. At the end of the line, which it does not pass, or at a
 * comment, it returns false. */
bool text_word_in_line(struct input *input, struct word *word);

/* Reads the next word, on whichever line; false at the end of the input. */
bool text_next_word(struct input *input, struct word *word);

/* Appends the digits that come next, if any, to the word. */
void text_read_digits(struct input *input, struct word *word);

/* Adds a byte to the text and, if it is a digit, to the magnitude. */
void word_append(struct word *word, int byte);

/* Compares with a lower-case keyword, in either case. */
bool word_is(const struct word *word, const char *keyword);

#endif
