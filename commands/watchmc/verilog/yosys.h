/* Has Yosys turn source files into a flat schematic of gates. The workspace must be open. */
#ifndef YOSYS_H
#define YOSYS_H

#include "watchmc/verilog/verilog.h"

/* Whether the file is named like a script of Yosys, which then reads the design in its own way. */
bool yosys_is_script(const char *path);

/* Writes JSON to a path in the workspace. False if it was stopped; dies if Yosys fails. */
bool yosys_write_schematic(const struct sources *sources, const char *path);

#endif
