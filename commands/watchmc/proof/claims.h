/* How an engine hands in what it has proved. It becomes a layer of the board's proof, and the other
 * engines may use it at once. Nothing is reported until all layers have been checked. */
#ifndef CLAIMS_H
#define CLAIMS_H

#include "watchmc/core/engine.h"

/* Clauses over the cone's latches that hold at reset, and that a step keeps true if the
 * constraints, the board's lemmas and the proved properties hold in it. */
void board_add_lemmas(struct board *board, const struct literals *clauses);

/* Appends the board's lemmas from the position `*read` on, and moves that to their end. */
void board_read_lemmas(struct board *board, size_t *read, struct literals *clauses);

/* `properties` lists, by index, some that hold together by induction over `depth` steps, which may
 * be 0. Reports the goals that this decides, unless the check is stopped. Dies if the check
 * fails. */
void board_prove(struct board *board, const struct literals *properties, size_t depth,
                 const struct step_pairs *distinct);

/* Puts the offer's cone in place of the board's, and forgets the lemmas. No engine may be
 * running. */
void board_accept_offer(struct board *board);

#endif
