/* Turns a schematic into a design. */
#ifndef ELABORATE_H
#define ELABORATE_H

#include "watchmc/verilog/schematic.h"

/* The design starts as zeros, and takes over the schematic's wires and its name. Dies if gates form
 * a loop, or if the clocks do not fit (clocks.h). */
void elaborate(struct schematic *schematic, struct design *design);

#endif
