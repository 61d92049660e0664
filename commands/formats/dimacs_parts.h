/* What the readers of DIMACS and WCNF share. */
#ifndef DIMACS_PARTS_H
#define DIMACS_PARTS_H

#include "formats/dimacs.h"
#include "formats/text.h"

static inline bool dimacs_has_items(const struct dimacs_reader *reader) {
  return reader->clauses > 0 || reader->queries > 0;
}

/* ---- dimacs_header.c ---- */

/* Reads what follows the "p". */
bool dimacs_read_header(struct dimacs_reader *reader);

/* Warns, once in a file, if the last item has a variable that the header does not declare. */
void dimacs_check_variables(struct dimacs_reader *reader);

/* At the end of the input: refuses one without a formula, and compares the counts. */
void dimacs_check_end(struct dimacs_reader *reader);

/* ---- dimacs_literals.c ---- */

/* Between two items: passes space and comments, and returns the next byte. */
int dimacs_skip_comments(struct dimacs_reader *reader);

/* Reads the literals and the 0 of the item that began on `item_line`. */
void dimacs_read_literals(struct dimacs_reader *reader);

/* Reads what follows a "%". SATLIB has a 0 there, which is not an empty clause. */
void dimacs_read_trailer(struct dimacs_reader *reader);

#endif
