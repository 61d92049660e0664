/* Turns an AIGER model's symbol table into buses, in the groups "inputs", "latches", "outputs",
 * "constraints" and "bad". */
#ifndef SYMBOLS_H
#define SYMBOLS_H

#include "watchmc/design.h"

/* Each signal is a bus of its own, under its whole name. */
void symbols_list(struct buses *buses, const struct circuit *model);

/* Signals of a group that are named "bus[0]", "bus[1]" and so on are one bus. */
void symbols_join(struct buses *buses, const struct circuit *model);

#endif
