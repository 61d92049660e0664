/* An and-inverter graph (AIG) under construction, with structural hashing. An edge is twice a node,
 * plus one if it is negated. Node 0 is false, and a node reads only earlier ones. */
#ifndef WATCH_PROOF_GRAPH_H
#define WATCH_PROOF_GRAPH_H

#include "proof/history.h"

typedef uint32_t graph_edge;
enum { FALSE_EDGE = 0, TRUE_EDGE = 1 };

/* A gate has left < right. An input has FALSE_EDGE on the left, and its variable on the right. */
struct graph_node {
  graph_edge left, right;
};

/* Empty when zeroed. */
struct graph {
  VECTOR(struct graph_node) nodes;
  uint32_t *table;   /* of nodes; open addressing, at most half full, and 0 where it is empty */
  size_t table_size; /* a power of two */
};

/* For a literal of the caller's. */
graph_edge watch__input_edge(struct memory *memory, struct graph *graph, step_literal lit);

graph_edge watch__and_edge(struct memory *memory, struct graph *graph, graph_edge a, graph_edge b);

static inline graph_edge or_edge(struct memory *memory, struct graph *graph, graph_edge a,
                                 graph_edge b) {
  return negated(watch__and_edge(memory, graph, negated(a), negated(b)));
}

/* Makes the history's graph of what its outputs depend on, and frees this one. */
void watch__publish_graph(struct memory *memory, struct graph *graph, struct history *history);

#endif
