/* Reads Verilog. Yosys parses and flattens it into a schematic of gates (yosys.h, schematic.h), and
 * the schematic becomes a design (elaborate.h). */
#ifndef VERILOG_H
#define VERILOG_H

#include "common/strings.h"
#include "watchmc/design.h"

/* What the command line says about the design. */
struct sources {
  struct strings files;
  struct strings defines, parameters; /* "NAME=VALUE"; a define may lack the value */
  struct strings include_folders;
  const char *top; /* or null */
  bool multiclock;
};

/* Whether a file is named like Verilog or a Yosys script, or a flag is given that only they
 * take. */
bool sources_are_verilog(const struct sources *sources);

void sources_release(struct sources *sources);

/* False if it was stopped. Dies if the design cannot be read, or cannot be modelled as asked. */
bool verilog_read(const struct sources *sources, struct design *design);

#endif
