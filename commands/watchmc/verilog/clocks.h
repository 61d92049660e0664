/* Judges whether one step can stand for one cycle of a schematic's clock. */
#ifndef CLOCKS_H
#define CLOCKS_H

#include "watchmc/verilog/schematic.h"

struct clock {
  uint32_t net;
  bool falling; /* which edge is active */
};

/* The clock of all flip-flops, with the net NET_ZERO if none has one. Dies if there are several, or
 * both edges are used, or the clock comes from logic, or a statement depends on its level. */
struct clock clocks_find_only(const struct schematic *schematic);

#endif
