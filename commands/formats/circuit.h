/* A sequential circuit of AND gates and inverters, as AIGER describes it.
 *
 * A literal is twice a node's number, plus one if negated. Whatever numbers the file used, the
 * nodes are dense and ordered: 0 is the constant false, then come the inputs, the latches, and the
 * gates, each gate after both of its operands. */
#ifndef CIRCUIT_H
#define CIRCUIT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { LITERAL_FALSE = 0, LITERAL_TRUE = 1 };
enum { CIRCUIT_FIRST_INPUT = 1 };

static inline uint32_t literal_of(size_t node) { return (uint32_t)(2 * node); }
static inline uint32_t literal_node(uint32_t literal) { return literal / 2; }
static inline bool literal_negated(uint32_t literal) { return literal & 1; }
static inline uint32_t literal_not(uint32_t literal) { return literal ^ 1; }

enum reset { RESET_ZERO, RESET_ONE, RESET_FREE };

/* An input, latch, output, bad state or constraint. */
struct signal {
  uint32_t literal;
  uint32_t position; /* among the file's signals of its kind */
  uint32_t next;     /* of a latch: its value in the next step */
  enum reset reset;  /* of a latch: its value in the first step */
  char *name;        /* or null */
  uint64_t line;
};

struct signals {
  struct signal *items; /* by position */
  size_t count, capacity;
};

struct gate {
  uint32_t literal, left, right;
  uint64_t line;
};

struct gates {
  struct gate *items;
  size_t count, capacity;
};

struct circuit {
  /* Binary AIGER can declare a billion inputs in one line. Those that nothing uses need not be in
   * `inputs`, which is why an input's position can differ from its index. */
  uint32_t declared_inputs;
  struct signals inputs, latches, outputs, bad_states, constraints;
  struct gates gates;
  uint32_t justice_count, fairness_count; /* liveness is read, but not kept */
  uint64_t header_line;
  bool from_yosys; /* whether the comments say so */
};

static inline size_t circuit_first_latch(const struct circuit *circuit) {
  return CIRCUIT_FIRST_INPUT + circuit->inputs.count;
}

static inline size_t circuit_first_gate(const struct circuit *circuit) {
  return circuit_first_latch(circuit) + circuit->latches.count;
}

static inline size_t circuit_nodes(const struct circuit *circuit) {
  return circuit_first_gate(circuit) + circuit->gates.count;
}

static inline size_t circuit_latch_index(const struct circuit *circuit, uint32_t literal) {
  return literal_node(literal) - circuit_first_latch(circuit);
}

static inline const struct signal *circuit_latch(const struct circuit *circuit, size_t node) {
  return &circuit->latches.items[node - circuit_first_latch(circuit)];
}

static inline const struct gate *circuit_gate(const struct circuit *circuit, size_t node) {
  return &circuit->gates.items[node - circuit_first_gate(circuit)];
}

/* For a latch's literal: the literal that gives its value in the next step. */
static inline uint32_t circuit_next(const struct circuit *circuit, uint32_t literal) {
  return circuit_latch(circuit, literal_node(literal))->next ^ literal_negated(literal);
}

/* For a latch's literal: whether it is true in every reset state. */
static inline bool circuit_resets_to(const struct circuit *circuit, uint32_t literal) {
  return circuit_latch(circuit, literal_node(literal))->reset ==
         (literal_negated(literal) ? RESET_ZERO : RESET_ONE);
}

/* What must never be true: the bad states or, in the format's older style, the outputs. */
const struct signals *circuit_properties(const struct circuit *circuit);

void circuit_release(struct circuit *circuit);

#endif
