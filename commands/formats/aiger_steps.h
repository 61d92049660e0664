/* The last steps of aiger_read, in order. Until the final one, literals have the file's numbers. */
#ifndef AIGER_STEPS_H
#define AIGER_STEPS_H

#include "formats/circuit.h"
#include "formats/input.h"

/* Fills in the inputs, which a binary file only counts. */
void aiger_list_implied_inputs(struct circuit *circuit);

/* Reads the signal names, up to the comment section or the end of the input. */
bool aiger_read_symbols(struct input *input, struct circuit *circuit);

/* Gives the nodes the order that circuit.h promises. It refuses a variable that is defined twice or
 * not at all, and a cycle of gates. */
bool aiger_renumber(struct input *input, struct circuit *circuit);

#endif
