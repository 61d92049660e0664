/* The "p" line of DIMACS, iCNF and WCNF. Its counts are compared with the file, never relied on. */
#include "formats/dimacs_parts.h"

#include <inttypes.h>
#include <stdlib.h>

/* ---- Reading ---- */

static bool read_field(struct input *input, struct word *word) {
  return text_to_lower(text_skip_blanks(input)) != 'c' && text_word_in_line(input, word);
}

static bool read_number(struct input *input, struct word *word) {
  if (!read_field(input, word)) return false;
  if (!word->is_number)
    return input_fail(input, word->line, "expected a number in the header, found '%s'", word->text);
  return !word->overflows ||
         input_fail(input, word->line, "the number %s is too large", word->text);
}

static bool read_count(struct input *input, uint64_t *count) {
  struct word word;
  if (!read_number(input, &word)) return false;
  *count = word.magnitude;
  return !word.negative;
}

static void read_counts(struct dimacs_reader *reader) {
  bool has_variables = read_count(reader->input, &reader->declared_variables);
  bool has_clauses = read_count(reader->input, &reader->declared_clauses);
  reader->has_counts = has_variables && has_clauses;
}

static void read_top(struct dimacs_reader *reader) {
  struct word word;
  if (!read_number(reader->input, &word)) return;
  if (word.negative || word.magnitude == 0)
    input_fail(reader->input, word.line, "the weight of hard clauses must be positive, not %s",
               word.text);
  reader->has_top = true;
  reader->top = word.magnitude;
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
    reader->header = DIMACS_WEIGHTED;
    read_counts(reader);
    read_top(reader);
    /* Not a warning, since which clauses are hard would be a guess. */
    if (!reader->has_counts)
      input_fail(input, format->line, "the header is not 'p wcnf VARIABLES CLAUSES [TOP]'");
  } else {
    input_fail(input, format->line, "the format '%s' is not one of cnf, wcnf, inccnf and icnf",
               format->text);
  }
}

bool dimacs_read_header(struct dimacs_reader *reader) {
  struct input *input = reader->input;
  if (reader->header != DIMACS_NO_HEADER) return input_fail(input, input->line, "a second header");
  if (dimacs_has_items(reader))
    return input_fail(input, input->line, "the header must come before all clauses");
  reader->header_line = input->line;

  struct word word;
  if (!text_word_in_line(input, &word))
    return input_fail(input, input->line, "the header names no format");
  read_format(reader, &word);
  if (read_field(input, &word))
    return input_fail(input, word.line, "unexpected '%s' after the header", word.text);
  return input_ok(input);
}

/* ---- Comparing it with the file ---- */

void dimacs_check_variables(struct dimacs_reader *reader) {
  if (!reader->has_counts || reader->exceeded_variables) return;
  for (size_t index = 0; index < reader->literals.count; index++) {
    uint64_t variable = (uint64_t)labs(reader->literals.items[index]);
    if (variable <= reader->declared_variables) continue;
    input_warn(reader->input, reader->item_line,
               "variable %" PRIu64 " is beyond the header's %" PRIu64, variable,
               reader->declared_variables);
    reader->exceeded_variables = true;
    return;
  }
}

/* A failed export leaves such a file, and "satisfiable" would pass for a verdict on its formula. */
static void check_file_without_items(struct dimacs_reader *reader) {
  struct input *input = reader->input;
  if (reader->header == DIMACS_NO_HEADER)
    input_fail(input, input->line, "the input is empty: it has no header and no clause");
  else if (reader->header != DIMACS_INCREMENTAL &&
           (!reader->has_counts || reader->declared_clauses > 0))
    input_fail(input, reader->header_line, "no clause follows the header: the file is cut off");
}

void dimacs_check_end(struct dimacs_reader *reader) {
  if (!dimacs_has_items(reader))
    check_file_without_items(reader);
  else if (reader->has_counts && reader->clauses != reader->declared_clauses)
    input_warn(reader->input, reader->header_line,
               "the header's clause count is %" PRIu64 ", but the file has %" PRIu64,
               reader->declared_clauses, reader->clauses);
}
