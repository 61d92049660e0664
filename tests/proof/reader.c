/* The syntax, taken strictly: a file that was cut anywhere inside a line is refused. */
#include "proof/reader.h"

#include "support/numbering.h"

#include <ctype.h>
#include <string.h>

static const char cut_short[] = "the file ends inside a line";
static const char out_of_range[] = "a literal is out of range";

static int next_byte(struct reader *reader) { return getc_unlocked(reader->file); }

/* ---- Binary ---- */

/* Seven bits to a byte, from the lowest; the eighth says that more follow. */
static const char *read_code(struct reader *reader, uint64_t *code) {
  *code = 0;
  for (unsigned shift = 0; shift < 32; shift += 7) {
    int byte = next_byte(reader);
    if (byte == EOF) return cut_short;
    *code |= (uint64_t)(byte & 0x7f) << shift;
    if (byte < 0x80) return *code == 1 || *code > UINT32_MAX ? out_of_range : NULL;
  }
  return out_of_range;
}

static const char *read_binary_number(struct reader *reader, int32_t *number) {
  uint64_t code;
  const char *fault = read_code(reader, &code);
  if (!fault) *number = code % 2 ? -(int32_t)(code / 2) : (int32_t)(code / 2);
  return fault;
}

static const char *read_binary_list(struct reader *reader, struct literals *list) {
  for (int32_t number;; literals_push(list, number)) {
    const char *fault = read_binary_number(reader, &number);
    if (fault || !number) return fault;
  }
}

static const char *read_binary_line(struct reader *reader, int first) {
  if (first != 'a' && first != 'd') return "a step starts with neither 'a' nor 'd'";
  reader->kind = first == 'a' ? LINE_BARE : LINE_DELETION;
  if (reader->ids_as == NO_IDS) return read_binary_list(reader, &reader->literals);
  const char *fault = first == 'a' ? read_binary_number(reader, &reader->id) : NULL;
  if (!fault && first == 'a') fault = read_binary_list(reader, &reader->literals);
  return fault ? fault : read_binary_list(reader, &reader->ids);
}

/* ---- Text ---- */

/* `byte` is the first of the number, and becomes the one after it. */
static const char *read_number(struct reader *reader, int *byte, int32_t *number) {
  bool is_negative = *byte == '-';
  if (is_negative) *byte = next_byte(reader);
  if (!isdigit(*byte)) return *byte == EOF ? cut_short : "a literal or 0 is missing";
  int64_t magnitude = 0;
  for (; isdigit(*byte); *byte = next_byte(reader)) {
    magnitude = 10 * magnitude + (*byte - '0');
    if (magnitude > INT32_MAX) return out_of_range;
  }
  *number = (int32_t)(is_negative ? -magnitude : magnitude);
  return *byte == EOF ? cut_short : NULL;
}

/* `end` is the byte that must follow the 0. */
static const char *read_list(struct reader *reader, int byte, struct literals *list, int end) {
  for (;; byte = next_byte(reader)) {
    int32_t number;
    const char *fault = read_number(reader, &byte, &number);
    if (fault) return fault;
    if (!number && byte == end) return NULL;
    if (!number) return end == ' ' ? "the antecedents are missing" : "a line goes on after its 0";
    if (byte != ' ') return "a literal or 0 is missing";
    literals_push(list, number);
  }
}

static const char *read_literals(struct reader *reader, int byte) {
  return read_list(reader, byte, &reader->literals, '\n');
}

static const char *read_ids(struct reader *reader) {
  return read_list(reader, next_byte(reader), &reader->ids, '\n');
}

static const char *read_literals_and_ids(struct reader *reader, int byte) {
  const char *fault = read_list(reader, byte, &reader->literals, ' ');
  return fault ? fault : read_ids(reader);
}

static const char *read_id(struct reader *reader, int byte) {
  const char *fault = read_number(reader, &byte, &reader->id);
  return fault || byte == ' ' ? fault : "an id stands alone";
}

static const char *read_lrat_line(struct reader *reader, int first) {
  const char *fault = read_id(reader, first);
  if (fault) return fault;
  int byte = next_byte(reader);
  reader->kind = byte == 'd' ? LINE_DELETION : LINE_BARE;
  if (byte != 'd') return read_literals_and_ids(reader, byte);
  return next_byte(reader) == ' ' ? read_ids(reader) : "a line is of no known kind";
}

/* After its letter. */
static const char *read_lidrup_line(struct reader *reader) {
  enum line_kind kind = reader->kind;
  if (kind == LINE_DELETION) return read_ids(reader);
  bool has_id = kind == LINE_INPUT || kind == LINE_LEMMA;
  const char *fault = has_id ? read_id(reader, next_byte(reader)) : NULL;
  if (fault) return fault;
  bool has_antecedents = kind == LINE_LEMMA || kind == LINE_CORE;
  return (has_antecedents ? read_literals_and_ids : read_literals)(reader, next_byte(reader));
}

static const char *read_text(struct reader *reader) {
  if (!fgets(reader->text, sizeof reader->text, reader->file)) return cut_short;
  char *end = strchr(reader->text, '\n');
  if (!end) return feof(reader->file) ? cut_short : "a line is too long";
  *end = '\0';
  return NULL;
}

static const char *read_text_line(struct reader *reader, int first) {
  if (reader->ids_as == IDS_AS_IN_LRAT) return read_lrat_line(reader, first);
  if (!islower(first)) {
    reader->kind = LINE_BARE;
    return read_literals(reader, first);
  }
  if (!strchr("pildqsmu", first) || next_byte(reader) != ' ') return "a line is of no known kind";
  reader->kind = (enum line_kind)first;
  if (reader->kind == LINE_HEADER || reader->kind == LINE_ANSWER) return read_text(reader);
  if (reader->ids_as == IDS_AS_IN_LIDRUP) return read_lidrup_line(reader);
  return read_literals(reader, next_byte(reader));
}

/* Returns the first byte of the line after them. */
static int skip_comments(struct reader *reader) {
  int byte = next_byte(reader);
  for (; byte == 'c'; byte = next_byte(reader)) {
    while (byte != '\n' && byte != EOF) byte = next_byte(reader);
    reader->number++;
  }
  return byte;
}

/* ---- Lines ---- */

bool reader_next(struct reader *reader) {
  if (reader->fault) return false;
  reader->kind = LINE_NONE;
  reader->literals.count = reader->ids.count = 0;
  reader->text[0] = '\0';
  int first = reader->is_binary ? next_byte(reader) : skip_comments(reader);
  if (first == EOF) {
    if (ferror(reader->file)) reader->fault = "the file cannot be read";
    return false;
  }
  reader->number++;
  reader->fault = (reader->is_binary ? read_binary_line : read_text_line)(reader, first);
  if (reader->fault) reader->kind = LINE_NONE;
  return !reader->fault;
}

bool reader_is_at(const struct reader *reader, enum line_kind kind, const char *text) {
  return reader->kind == kind && !strcmp(reader->text, text);
}

/* A numbering holds variables, so each sign gets one. */
static bool is_subset(const struct literals *part, const struct literals *whole) {
  struct numbering by_sign[2] = {0};
  for (size_t i = 0; i < whole->count; i++)
    numbering_enter(&by_sign[whole->items[i] < 0], whole->items[i]);
  size_t found = 0;
  for (size_t i = 0; i < part->count; i++)
    found += numbering_find(&by_sign[part->items[i] < 0], part->items[i]) != 0;
  numbering_free(&by_sign[0]);
  numbering_free(&by_sign[1]);
  return found == part->count;
}

bool readers_agree(const struct reader *first, const struct reader *second) {
  if (first->fault || second->fault || !reader_is_at(first, second->kind, second->text))
    return false;
  const struct literals *left = &first->literals, *right = &second->literals;
  return literals_equal(left, right) || (is_subset(left, right) && is_subset(right, left));
}

void reader_free(struct reader *reader) {
  literals_free(&reader->literals);
  literals_free(&reader->ids);
}
