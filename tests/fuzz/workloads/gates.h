/* Gates as clauses, in the many forms that encoders give them. Each call makes a new output
 * variable, whose value under the client's witness is the gate's. */
#ifndef FUZZ_GATES_H
#define FUZZ_GATES_H

#include "fuzz/client.h"

enum gate_kind {
  GATE_AND,   /* of two or more inputs */
  GATE_XOR,   /* of two or more inputs */
  GATE_ITE,   /* if the first input, then the second, else the third */
  GATE_EQUAL, /* a copy of its one input */
};

/* The numbers are percentages of gates. */
struct encoder {
  struct client *client;
  int one_sided;  /* only one direction of the definition is there */
  int padded;     /* with implied clauses besides */
  int rewritten;  /* as other gates with the same function */
  int eliminated; /* resolved away by encoder_eliminate */
};

struct encoder encoder_draw(struct client *client);

int32_t encode_gate(const struct encoder *encoder, enum gate_kind kind,
                    const struct literals *inputs);

/* Resolves away some variables from `first` on, as a client's own preprocessor would, but none of
 * `kept`. They must occur only in the client's batch. */
void encoder_eliminate(const struct encoder *encoder, int32_t first, const struct literals *kept);

#endif
