/* Tells OPB from DIMACS by the first words, since both may lack their header.
 *
 * OPB has punctuation, and names after numbers. DIMACS has numbers after numbers, and a header.
 * What stays in doubt to the end of the buffer or the input goes to the DIMACS reader. */
#include "formats/opb.h"

#include "formats/text.h"

#include <ctype.h>

enum verdict { IN_DOUBT, IS_OPB, IS_DIMACS };

enum word_kind { NO_WORD, NUMBER, SIGN, HEADER_LETTER, NAME };

struct scout {
  struct input *input;
  size_t offset;
  enum word_kind last;
  bool line_has_word;
  bool skipped_statement; /* a comment such as "c + d >= 1;", which may have been none */
};

static int look(struct scout *scout) { return input_look_ahead(scout->input, scout->offset); }

static bool is_space(int byte) { return text_is_blank(byte) || text_is_line_end(byte); }

/* Passes the rest of the line, and returns whether it has a relation and then a semicolon. */
static bool skip_line(struct scout *scout) {
  bool has_relation = false;
  int last = 0;
  for (int byte = look(scout); !text_is_line_end(byte); scout->offset++, byte = look(scout)) {
    has_relation = has_relation || text_is_one_of(byte, "<=>");
    if (!text_is_blank(byte)) last = byte;
  }
  return has_relation && last == ';';
}

/* "c1 + c2 >= 1;" is hardly a comment, but "c x1 + x2 >= 1;" may well describe an encoding. */
static enum verdict judge_comment(struct scout *scout) {
  scout->offset++;
  bool stands_alone = is_space(look(scout));
  if (!skip_line(scout)) return IN_DOUBT;
  scout->skipped_statement = true;
  return stands_alone ? IN_DOUBT : IS_OPB;
}

static enum word_kind classify(int first, int last, size_t length, bool starts_line) {
  if (length == 1 && starts_line && tolower(first) == 'p') return HEADER_LETTER;
  if (!text_is_digit(first) && !text_is_one_of(first, "+-")) return NAME;
  if (text_is_digit(last)) return NUMBER;
  return length == 1 ? SIGN : NAME;
}

static enum verdict judge_word(struct scout *scout) {
  int first = look(scout);
  int last = first;
  size_t start = scout->offset;
  for (int byte = first; !is_space(byte); scout->offset++, byte = look(scout)) {
    if (text_is_one_of(byte, "*;<=>~")) return IS_OPB;
    if (text_is_letter(byte) && text_is_one_of(last, "+-")) return IS_OPB;
    last = byte;
  }
  size_t length = scout->offset - start;
  enum word_kind before = scout->last;
  scout->last = classify(first, last, length, !scout->line_has_word);
  scout->line_has_word = true;
  if (before == HEADER_LETTER && text_is_letter(first)) return IS_DIMACS;
  if ((before == NUMBER || before == SIGN) && text_is_letter(first)) return IS_OPB;
  if (before == NUMBER && scout->last == NUMBER) return IS_DIMACS;
  return length == 1 && first == '0' && text_is_line_end(look(scout)) ? IS_DIMACS : IN_DOUBT;
}

static bool at_comment(struct scout *scout) {
  return tolower(look(scout)) == 'c' &&
         (!scout->line_has_word || is_space(input_look_ahead(scout->input, scout->offset + 1)));
}

bool opb_recognise(struct input *input) {
  text_skip_space(input);
  struct scout scout = {.input = input};
  for (int byte = look(&scout); byte != INPUT_END; byte = look(&scout)) {
    if (is_space(byte)) {
      if (text_is_line_end(byte)) scout.line_has_word = false;
      scout.offset++;
      continue;
    }
    enum verdict verdict = at_comment(&scout) ? judge_comment(&scout) : judge_word(&scout);
    if (verdict != IN_DOUBT) return verdict == IS_OPB;
  }
  return scout.skipped_statement && input->source->ended;
}
