/* A flat module as Yosys hands it over, split into bits. Cells and wires refer to nets by
 * number. */
#ifndef SCHEMATIC_H
#define SCHEMATIC_H

#include "watchmc/design.h"

/* The constants are the first two nets. Each `x` or `z` is a net of its own that nothing drives. */
enum { NET_ZERO, NET_ONE };

enum cell_kind {
  CELL_NONE, /* the driver of a net that has none */
  CELL_CONSTANT,
  CELL_INPUT,
  CELL_ANY_SEQUENCE,
  /* Registers */
  CELL_ANY_CONSTANT,
  CELL_INITIAL_STATE, /* true in the first step only */
  CELL_RISING,        /* a flip-flop of D and a clock */
  CELL_FALLING,
  CELL_EVERY_STEP, /* a flip-flop of D alone */
  /* Gates */
  CELL_BUFFER,
  CELL_NOT,
  CELL_AND,
  CELL_OR,
  CELL_XOR,
  CELL_XNOR,
  CELL_MUX,
  /* Statements, which drive nothing */
  CELL_ASSERT,
  CELL_ASSUME,
  CELL_COVER,
  CELL_LIVE,
  CELL_IGNORED
};

static inline bool cell_is_gate(enum cell_kind kind) {
  return kind >= CELL_BUFFER && kind <= CELL_MUX;
}

static inline bool cell_is_register(enum cell_kind kind) {
  return kind >= CELL_ANY_CONSTANT && kind <= CELL_EVERY_STEP;
}

enum { NET_OPERANDS = 3 };

/* A net, with the cell that drives it. */
struct net {
  enum cell_kind kind;
  uint32_t operands[NET_OPERANDS]; /* A, B and S, or D and the clock; else NET_ZERO */
  enum reset reset;
};

struct statement {
  enum cell_kind kind;
  uint32_t condition, enable;
  char *name, *source; /* as Yosys gives them; the source may be null */
};

struct schematic {
  char *top;
  struct {
    struct net *items;
    size_t count, capacity;
  } nets;
  struct {
    struct statement *items;
    size_t count, capacity;
  } statements;
  struct buses wires; /* those that the source names, with nets for bits: inputs, then by depth */
};

/* False if it was stopped. Dies if the file is damaged, a cell is unknown, or a net has two
 * drivers. The schematic starts as zeros, and must be released either way. */
bool schematic_read(struct schematic *schematic, const char *path);

/* The name of the net in the source, for a message; given back with free. Null if it has none. */
char *schematic_name_net(const struct schematic *schematic, uint32_t net);

void schematic_release(struct schematic *schematic);

#endif
