/* Lines, words and comments, which all the text formats spell in the same way.
 *
 * A word is whatever lies between blanks and line ends. A comment runs to the end of its line. */
#ifndef TEXT_H
#define TEXT_H

#include "formats/input.h"

enum { WORD_TEXT_BYTES = 48 };

struct word {
  char text[WORD_TEXT_BYTES]; /* fit for a message: odd bytes as \xNN, cut short with "..." */
  uint64_t line;
  bool is_number; /* digits, after at most one sign */
  bool negative;
  uint64_t magnitude; /* UINT64_MAX for that and anything larger */
};

static inline bool text_is_digit(int byte) { return byte >= '0' && byte <= '9'; }

static inline bool text_is_blank(int byte) {
  return byte == ' ' || byte == '\t' || byte == '\v' || byte == '\f';
}

static inline bool text_is_line_end(int byte) {
  return byte == '\n' || byte == '\r' || byte == INPUT_END;
}

/* Passes blanks, and returns the next byte. */
int text_skip_blanks(struct input *input);

/* Passes blanks and line ends, and returns the next byte. */
int text_skip_space(struct input *input);

/* Passes the rest of the line and its end. */
void text_skip_line(struct input *input);

/* Reads the next word of this line. At the end of the line, which it does not pass, or at a
 * comment, it returns false. */
bool text_word_in_line(struct input *input, struct word *word);

/* Reads the next word, on whichever line; false at the end of the input. */
bool text_next_word(struct input *input, struct word *word);

/* Compares with a lower-case keyword, in either case. */
bool word_is(const struct word *word, const char *keyword);

#endif
