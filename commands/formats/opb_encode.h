/* Turns what OPB and WBO can say into the linear constraints that the reader hands on. */
#ifndef OPB_ENCODE_H
#define OPB_ENCODE_H

#include "formats/opb_terms.h"

/* Both take the reader's constraint, with any relation. */
void opb_encode_hard(struct opb_reader *reader);
void opb_encode_soft(struct opb_reader *reader, int64_t weight);

/* At the end of the file: defines the products, and keeps the cost below the top of WBO. */
void opb_encode_rest(struct opb_reader *reader);

#endif
