/* Gives assertions and covers the names and places by which their author knows them. */
#ifndef LABELS_H
#define LABELS_H

#include "watchmc/verilog/schematic.h"

/* It starts as zeros. */
struct labels {
  struct label *items;
  size_t count, capacity;
};

/* The workspace must still be open. */
void labels_add(struct labels *labels, const struct statement *statement, uint32_t literal);

/* Turns all into checks, in the order of their kinds and places, and frees the labels. */
void labels_finish(struct labels *labels, struct checks *checks);

#endif
