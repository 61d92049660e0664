/* Reads a formula, a proof or a log of calls, a line at a time. A step of a binary format counts as
 * a line. */
#ifndef PROOF_READER_H
#define PROOF_READER_H

#include "support/literals.h"

#include <stdio.h>

/* A line that has a letter in front has that letter as its kind. */
enum line_kind {
  LINE_NONE = 0, /* the file has ended, or cannot be read further */
  LINE_BARE = 1, /* literals alone: a clause of DIMACS, or a lemma of DRAT or LRAT */
  LINE_HEADER = 'p',
  LINE_INPUT = 'i',
  LINE_LEMMA = 'l',
  LINE_DELETION = 'd',
  LINE_QUERY = 'q',
  LINE_ANSWER = 's',
  LINE_MODEL = 'm',
  LINE_CORE = 'u',
};

enum id_syntax { NO_IDS, IDS_AS_IN_LRAT, IDS_AS_IN_LIDRUP };

enum { LINE_TEXT_BYTES = 64 };

/* Ready once it has its file. */
struct reader {
  FILE *file;
  bool is_binary;
  enum id_syntax ids_as;
  const char *fault; /* why reading stopped before the end, or null */

  /* The line that was read last. */
  size_t number;
  enum line_kind kind;
  struct literals literals;
  int32_t id;
  struct literals ids;        /* its antecedents, or the clauses that it deletes */
  char text[LINE_TEXT_BYTES]; /* what follows the letter of a header or an answer */
};

/* Skips comments. False at the end of the file, and after a fault. */
bool reader_next(struct reader *reader);

bool reader_is_at(const struct reader *reader, enum line_kind kind, const char *text);

/* Whether both are at the same line, but for the order and repetition of literals. */
bool readers_agree(const struct reader *first, const struct reader *second);

/* Leaves the file open. */
void reader_free(struct reader *reader);

#endif
