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
  /* Lines that start with "c" and end like a constraint may be either. */
  bool saw_lone_c;  /* as in "c x1 + x2 >= 1;", which may well describe an encoding */
  bool saw_glued_c; /* as in "c1 + c2 >= 1;", which is OPB unless a sure sign of DIMACS follows */
};

static int look(struct scout *scout) { return input_look_ahead(scout->input, scout->offset); }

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

static void skip_comment(struct scout *scout) {
  scout->offset++;
  bool stands_alone = text_is_space(look(scout));
  bool starts_code = look(scout) == '/'; /* as in "c// int n = 2;" */
  if (!skip_line(scout) || starts_code) return;
  if (stands_alone)
    scout->saw_lone_c = true;
  else
    scout->saw_glued_c = true;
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
  for (int byte = first; !text_is_space(byte); scout->offset++, byte = look(scout)) {
    if (text_is_one_of(byte, "*;<=>~\"")) return IS_OPB;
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
  bool ends_clause = length == 1 && first == '0' && text_is_line_end(look(scout));
  return ends_clause && !scout->saw_glued_c ? IS_DIMACS : IN_DOUBT;
}

static bool at_comment(struct scout *scout) {
  return tolower(look(scout)) == 'c' &&
         (!scout->line_has_word ||
          text_is_space(input_look_ahead(scout->input, scout->offset + 1)));
}

bool opb_recognise(struct input *input) {
  text_skip_space(input);
  struct scout scout = {.input = input};
  for (int byte = look(&scout); byte != INPUT_END; byte = look(&scout)) {
    if (text_is_space(byte)) {
      if (text_is_line_end(byte)) scout.line_has_word = false;
      scout.offset++;
      continue;
    }
    if (at_comment(&scout)) {
      skip_comment(&scout);
      continue;
    }
    enum verdict verdict = judge_word(&scout);
    if (verdict != IN_DOUBT) return verdict == IS_OPB;
  }
  return scout.saw_glued_c || (scout.saw_lone_c && input->source->ended);
}
