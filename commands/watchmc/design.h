/* A circuit together with what people call its parts, whether it came from Verilog or AIGER. */
#ifndef DESIGN_H
#define DESIGN_H

#include "formats/circuit.h"

/* A named signal of any width. */
struct bus {
  char *name;        /* without the range; dots part the levels of the hierarchy */
  const char *group; /* such as "inputs"; the same pointer throughout a group */
  uint32_t *bits;    /* literals, the least significant first */
  size_t width;
  bool indexed;     /* whether the name is followed by a range */
  bool counts_down; /* whether the index falls from the least significant bit, as in [0:7] */
  long first_index; /* of the least significant bit */
};

struct buses {
  struct bus *items; /* group by group */
  size_t count, capacity;
};

enum check_kind { CHECK_ASSERTION, CHECK_COVER, CHECK_LIVENESS };

/* Something that gets a verdict. */
struct check {
  enum check_kind kind;
  uint32_t literal; /* true where an assertion fails or a cover is reached */
  char *name;       /* no two are the same */
  char *place;      /* "FILE:LINE", or an AIGER symbol, or empty */
};

struct checks {
  struct check *items;
  size_t count, capacity;
};

struct design {
  struct circuit circuit;
  struct checks checks;
  struct buses buses;
  char *top;      /* the top module of Verilog; null for AIGER */
  uint32_t clock; /* a literal of an input that rises at each step, or LITERAL_FALSE */
};

/* "[7:0]" for so many bits from this one on, "[3]" for one, and "" if the bus has no index. */
enum { BUS_RANGE_BYTES = 48 };
void bus_format_range(const struct bus *bus, size_t first_bit, size_t width,
                      char text[BUS_RANGE_BYTES]);

/* The bus's name with that range, fit to print, and given back with free. */
char *bus_name_bits(const struct bus *bus, size_t first_bit, size_t width);

void buses_release(struct buses *buses);

/* Writes the circuit as AIGER, with the assertions as its bad states and the signals' names. */
void design_export(struct design *design, const char *path);

void design_release(struct design *design);

#endif
