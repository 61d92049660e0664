/* The DIMACS and iCNF reader.
 *
 * Nearly all of a file is small numbers between spaces, which scan_plain_literals takes straight
 * from the buffer. Everything else, a number that straddles two buffers included, is read as a word
 * by code that is in no hurry. The header's counts are compared with the file, never relied on. */
#include "formats/dimacs.h"

#include "common/memory.h"
#include "formats/text.h"

#include <inttypes.h>
#include <stdlib.h>

static const char WCNF_REFUSAL[] = "this is WCNF (weighted MaxSAT), which is not supported";
static const char QDIMACS_REFUSAL[] = "this is QDIMACS (quantifiers), which is not supported";

static bool has_items(const struct dimacs_reader *reader) {
  return reader->clauses > 0 || reader->queries > 0;
}

/* ---- The header ---- */

static bool read_count(struct input *input, uint64_t *count) {
  struct word word;
  if (!text_word_in_line(input, &word)) return false;
  if (!word.is_number)
    return input_fail(input, word.line, "expected a count in the header, found '%s'", word.text);
  if (word.magnitude == UINT64_MAX)
    return input_fail(input, word.line, "the number %s is too large", word.text);
  *count = word.magnitude;
  return !word.negative;
}

static void read_counts(struct dimacs_reader *reader) {
  bool has_variables = read_count(reader->input, &reader->declared_variables);
  bool has_clauses = read_count(reader->input, &reader->declared_clauses);
  reader->has_counts = has_variables && has_clauses;
}

static void read_format(struct dimacs_reader *reader, const struct word *format) {
  struct input *input = reader->input;
  if (word_is(format, "cnf")) {
    reader->header = DIMACS_PLAIN;
    read_counts(reader);
    if (!reader->has_counts)
      input_warn(input, format->line, "the header is not 'p cnf VARIABLES CLAUSES'");
  } else if (word_is(format, "inccnf") || word_is(format, "icnf")) {
    reader->header = DIMACS_INCREMENTAL;
    /* Some writers add counts here too, but do not agree on what they count. */
    read_counts(reader);
    reader->has_counts = false;
  } else if (word_is(format, "wcnf")) {
    input_fail(input, format->line, "%s", WCNF_REFUSAL);
  } else {
    input_fail(input, format->line, "the format '%s' is not one of cnf, inccnf and icnf",
               format->text);
  }
}

/* Reads what follows the "p". */
static bool read_header(struct dimacs_reader *reader) {
  struct input *input = reader->input;
  if (reader->header != DIMACS_NO_HEADER) return input_fail(input, input->line, "a second header");
  if (has_items(reader))
    return input_fail(input, input->line, "the header must come before all clauses");
  reader->header_line = input->line;

  struct word word;
  if (!text_word_in_line(input, &word))
    return input_fail(input, input->line, "the header names no format");
  read_format(reader, &word);
  if (text_word_in_line(input, &word))
    return input_fail(input, word.line, "unexpected '%s' after the header", word.text);
  return true;
}

static void check_header_was_read(struct dimacs_reader *reader, uint64_t line) {
  if (reader->header == DIMACS_NO_HEADER && !has_items(reader))
    input_warn(reader->input, line, "the header ('p cnf VARIABLES CLAUSES') is missing");
}

static void check_variables(struct dimacs_reader *reader, uint64_t line) {
  if (!reader->has_counts || reader->exceeded_variables) return;
  for (size_t index = 0; index < reader->literals.count; index++) {
    uint64_t variable = (uint64_t)labs(reader->literals.items[index]);
    if (variable <= reader->declared_variables) continue;
    input_warn(reader->input, line, "variable %" PRIu64 " is beyond the header's %" PRIu64,
               variable, reader->declared_variables);
    reader->exceeded_variables = true;
    return;
  }
}

static void check_clause_count(struct dimacs_reader *reader) {
  if (reader->has_counts && reader->clauses != reader->declared_clauses)
    input_warn(reader->input, reader->header_line,
               "the header's clause count is %" PRIu64 ", but the file has %" PRIu64,
               reader->declared_clauses, reader->clauses);
}

/* ---- Literals ---- */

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
    if (*end != ' ' && !text_is_line_end(*end) && !text_is_blank(*end)) break;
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

/* Takes a word as a literal, and returns whether more may follow. */
static bool take_literal(struct dimacs_reader *reader, const struct word *word) {
  struct input *input = reader->input;
  if (!word->is_number || (word->negative && word->magnitude == 0))
    return input_fail(input, word->line, "expected a literal or 0, found '%s'", word->text);
  if (word->magnitude > INT32_MAX)
    return input_fail(input, word->line, "the literal %s is too large: variables end at %" PRId32,
                      word->text, INT32_MAX);
  int32_t variable = (int32_t)word->magnitude;
  if (variable != 0) APPEND(&reader->literals, word->negative ? -variable : variable);
  return variable != 0;
}

/* Reads what follows the "%". SATLIB has a 0 there, which is not an empty clause. */
static void read_trailer(struct input *input) {
  struct word word;
  while (text_next_word(input, &word))
    if (!word_is(&word, "0"))
      input_fail(input, word.line, "unexpected '%s' after the '%%' that ends the formula",
                 word.text);
}

/* Reads up to the 0 of the item that began on this line. */
static void read_literals(struct dimacs_reader *reader, uint64_t line) {
  struct word word;
  while (!scan_plain_literals(reader)) {
    bool has_word = text_next_word(reader->input, &word);
    if (!has_word || word_is(&word, "%")) {
      input_warn(reader->input, line, "the closing 0 is missing at the end of the input");
      read_trailer(reader->input);
      return;
    }
    if (!take_literal(reader, &word)) return;
  }
}

/* ---- Items ---- */

static enum dimacs_item count_item(struct dimacs_reader *reader, enum dimacs_item item,
                                   uint64_t line) {
  check_header_was_read(reader, line);
  check_variables(reader, line);
  if (item == DIMACS_CLAUSE)
    reader->clauses++;
  else
    reader->queries++;
  return input_ok(reader->input) ? item : DIMACS_END;
}

static enum dimacs_item read_item(struct dimacs_reader *reader, enum dimacs_item item) {
  uint64_t line = reader->input->line;
  read_literals(reader, line);
  return count_item(reader, item, line);
}

static enum dimacs_item read_clause_from(struct dimacs_reader *reader, const struct word *first) {
  if (take_literal(reader, first)) read_literals(reader, first->line);
  return count_item(reader, DIMACS_CLAUSE, first->line);
}

static bool may_be_incremental(const struct dimacs_reader *reader) {
  return reader->header != DIMACS_PLAIN;
}

/* QDIMACS has "a" lines too, but only before its first clause. */
static bool starts_query(const struct dimacs_reader *reader, const struct word *word) {
  if (!may_be_incremental(reader)) return false;
  if (word_is(word, "a")) return reader->header == DIMACS_INCREMENTAL || has_items(reader);
  return word_is(word, "q");
}

static bool starts_recorded_answer(const struct dimacs_reader *reader, const struct word *word) {
  return reader->queries > 0 && (word_is(word, "s") || word_is(word, "m") || word_is(word, "v") ||
                                 word_is(word, "u") || word_is(word, "f"));
}

/* What a stray word gives away about the file, if anything. */
static const char *diagnose(const struct dimacs_reader *reader, const struct word *word) {
  if (word_is(word, "h")) return WCNF_REFUSAL;
  if (word_is(word, "x")) return "XOR constraints are not supported";
  if (has_items(reader))
    return word_is(word, "a") || word_is(word, "q") ? "a query needs the header 'p inccnf'" : NULL;
  if (word_is(word, "a") || word_is(word, "e")) return QDIMACS_REFUSAL;
  if (word_is(word, "aag") || word_is(word, "aig")) return "this is an AIGER circuit; use watchmc";
  if (word_is(word, "*") || word_is(word, "min:"))
    return "this looks like OPB, but the lines before it look like DIMACS";
  return NULL;
}

static void refuse_word(struct dimacs_reader *reader, const struct word *word) {
  const char *diagnosis = diagnose(reader, word);
  if (diagnosis)
    input_fail(reader->input, word->line, "unexpected '%s': %s", word->text, diagnosis);
  else
    input_fail(reader->input, word->line, "expected a literal or 0, found '%s'", word->text);
}

static bool at_number(struct input *input) {
  int byte = text_skip_space(input);
  return text_is_digit(byte) || byte == '-';
}

void dimacs_start(struct dimacs_reader *reader, struct input *input) {
  *reader = (struct dimacs_reader){.input = input};
}

enum dimacs_item dimacs_next(struct dimacs_reader *reader) {
  struct input *input = reader->input;
  reader->literals.count = 0;
  while (!at_number(input)) {
    struct word word;
    if (!text_next_word(input, &word)) {
      check_header_was_read(reader, input->line);
      check_clause_count(reader);
      return DIMACS_END;
    }
    if (word.is_number) return read_clause_from(reader, &word);
    if (word_is(&word, "i") && may_be_incremental(reader)) return read_item(reader, DIMACS_CLAUSE);
    if (starts_query(reader, &word)) return read_item(reader, DIMACS_QUERY);

    if (word_is(&word, "p"))
      read_header(reader);
    else if (word_is(&word, "%"))
      read_trailer(input);
    else if (starts_recorded_answer(reader, &word))
      text_skip_line(input);
    else
      refuse_word(reader, &word);
  }
  return read_item(reader, DIMACS_CLAUSE);
}

void dimacs_release(struct dimacs_reader *reader) { free(reader->literals.items); }
