/* Reads a circuit in AIGER 1.9, ASCII or binary. */
#ifndef AIGER_H
#define AIGER_H

#include "formats/circuit.h"
#include "formats/input.h"

/* Returns false if the input failed or was stopped. Either way the circuit must be released. */
bool aiger_read(struct input *input, struct circuit *circuit);

#endif
