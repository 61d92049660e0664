/* The items of DIMACS and iCNF: what each kind of line means, and where it may stand. */
#include "formats/dimacs_parts.h"

#include <stdlib.h>

static const char WCNF_ADVICE[] = "if this is WCNF, give --format=wcnf";

/* ---- Items ---- */

static bool may_be_incremental(const struct dimacs_reader *reader) {
  return reader->header != DIMACS_PLAIN;
}

static enum dimacs_item read_item(struct dimacs_reader *reader, enum dimacs_item item) {
  reader->item_line = reader->input->line;
  if (reader->header == DIMACS_NO_HEADER && !dimacs_has_items(reader))
    input_warn(reader->input, reader->item_line,
               "the header ('p cnf VARIABLES CLAUSES') is missing; %s", WCNF_ADVICE);
  reader->queries += item == DIMACS_QUERY;
  reader->clauses += item != DIMACS_QUERY;
  reader->xors += item == DIMACS_XOR;
  dimacs_read_literals(reader);
  dimacs_check_variables(reader);
  return input_ok(reader->input) ? item : DIMACS_END;
}

static bool starts_number(int byte) { return text_is_digit(byte) || byte == '-' || byte == '+'; }

/* Passes the "x" of an XOR line, which needs no blank after it. */
static bool take_xor_mark(struct input *input) {
  if (text_to_lower(input_peek(input)) != 'x') return false;
  int next = input_look_ahead(input, 1);
  if (!starts_number(next) && !text_is_space(next)) return false;
  input_advance(input);
  input->line_has_word = true;
  return true;
}

/* QDIMACS has "a" lines too, but only before its first clause. */
static bool starts_query(const struct dimacs_reader *reader, const struct word *word) {
  if (!may_be_incremental(reader)) return false;
  if (word_is(word, "a")) return reader->header == DIMACS_INCREMENTAL || dimacs_has_items(reader);
  return word_is(word, "q");
}

/* ---- Other lines ---- */

static bool starts_recorded_answer(const struct dimacs_reader *reader, const struct word *word) {
  return reader->queries > 0 && (word_is(word, "s") || word_is(word, "m") || word_is(word, "v") ||
                                 word_is(word, "u") || word_is(word, "f"));
}

/* What a stray word gives away about the file, if anything. */
static const char *diagnose(const struct dimacs_reader *reader, const struct word *word) {
  if (word_is(word, "h")) return WCNF_ADVICE;
  if (dimacs_has_items(reader))
    return word_is(word, "a") || word_is(word, "q") ? "a query needs the header 'p inccnf'" : NULL;
  if (word_is(word, "a") || word_is(word, "e"))
    return "this is QDIMACS (quantifiers), which is not supported";
  if (word_is(word, "aag") || word_is(word, "aig")) return "this is an AIGER circuit; use watchmc";
  if (word_is(word, "*") || word_is(word, "min:"))
    return "this looks like OPB, but is being read as DIMACS";
  return NULL;
}

static void refuse_word(struct dimacs_reader *reader, const struct word *word) {
  const char *diagnosis = diagnose(reader, word);
  if (diagnosis)
    input_fail(reader->input, word->line, "unexpected '%s': %s", word->text, diagnosis);
  else
    input_fail(reader->input, word->line, "expected a literal or 0, found '%s'", word->text);
}

static void read_other_line(struct dimacs_reader *reader, const struct word *first) {
  if (word_is(first, "p")) {
    if (dimacs_read_header(reader) && reader->header == DIMACS_WEIGHTED)
      input_fail(reader->input, first->line, "this is WCNF, but DIMACS was asked for");
  } else if (word_is(first, "%")) {
    dimacs_read_trailer(reader);
  } else if (starts_recorded_answer(reader, first)) {
    text_skip_line(reader->input);
  } else {
    refuse_word(reader, first);
  }
}

/* ---- The file ---- */

void dimacs_start(struct dimacs_reader *reader, struct input *input) {
  *reader = (struct dimacs_reader){.input = input};
}

enum dimacs_item dimacs_next(struct dimacs_reader *reader) {
  struct input *input = reader->input;
  for (int byte; (byte = dimacs_skip_comments(reader)) != INPUT_END;) {
    if (starts_number(byte)) return read_item(reader, DIMACS_CLAUSE);
    if (take_xor_mark(input)) return read_item(reader, DIMACS_XOR);
    struct word word;
    text_read_word(input, &word);
    if (word_is(&word, "i") && may_be_incremental(reader)) return read_item(reader, DIMACS_CLAUSE);
    if (starts_query(reader, &word)) return read_item(reader, DIMACS_QUERY);
    read_other_line(reader, &word);
  }
  reader->literals.count = 0;
  dimacs_check_end(reader);
  return DIMACS_END;
}

void dimacs_release(struct dimacs_reader *reader) {
  free(reader->literals.items);
  free(reader->projection.items);
}
