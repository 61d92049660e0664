/* Builds the graph. A new gate is first compared with the gates that it reads, by the rules that
 * never add a node (Brummayer and Biere, "Local two-level and-inverter graph minimization without
 * blowup", 2006). */
#include "proof/graph.h"

#include "util/numbers.h"
#include "util/sort.h"

enum { FIRST_GRAPH_TABLE_SIZE = 64 };
#define NO_EDGE UINT32_MAX

static uint32_t *find_graph_node(const struct graph *graph, struct graph_node node) {
  size_t mask = graph->table_size - 1;
  size_t i = hash64(sort_key(node.left, node.right)) & mask;
  for (; graph->table[i]; i = (i + 1) & mask) {
    struct graph_node found = graph->nodes.at[graph->table[i]];
    if (found.left == node.left && found.right == node.right) break;
  }
  return &graph->table[i];
}

static void enlarge_graph_table(struct memory *memory, struct graph *graph) {
  if (graph->nodes.size >= MAX_VARIABLES)
    watch__reach_limit(memory, "interpolants are limited to 2^30 gates");
  if (!graph->nodes.size) PUSH(memory, graph->nodes, (struct graph_node){0});
  graph->table_size = graph->table_size ? 2 * graph->table_size : FIRST_GRAPH_TABLE_SIZE;
  ALLOCATE_ZEROED(memory, graph->table, graph->table_size);
  for (uint32_t i = 1; i < graph->nodes.size; i++) *find_graph_node(graph, graph->nodes.at[i]) = i;
}

static graph_edge hashed_edge(struct memory *memory, struct graph *graph, struct graph_node node) {
  if (2 * graph->nodes.size >= graph->table_size) enlarge_graph_table(memory, graph);
  uint32_t *entry = find_graph_node(graph, node);
  if (!*entry) {
    PUSH(memory, graph->nodes, node);
    *entry = (uint32_t)graph->nodes.size - 1;
  }
  return positive(*entry);
}

graph_edge watch__input_edge(struct memory *memory, struct graph *graph, step_literal lit) {
  struct graph_node input = {FALSE_EDGE, step_variable(lit)};
  return negated_if(hashed_edge(memory, graph, input), lit < 0);
}

static bool is_graph_gate(struct graph_node node) { return node.left != FALSE_EDGE; }

static bool gate_reads(struct graph_node gate, graph_edge edge) {
  return gate.left == edge || gate.right == edge;
}

/* The conjunction if the gate at `high` makes that trivial, and else NO_EDGE. */
static graph_edge absorbed_edge(struct graph_node gate, graph_edge low, graph_edge high) {
  if (gate_reads(gate, negated(low))) return is_negative(high) ? low : FALSE_EDGE;
  return !is_negative(high) && gate_reads(gate, low) ? high : NO_EDGE;
}

graph_edge watch__and_edge(struct memory *memory, struct graph *graph, graph_edge a, graph_edge b) {
  for (;;) {
    graph_edge low = min32(a, b), high = max32(a, b);
    if (low == FALSE_EDGE || low == negated(high)) return FALSE_EDGE;
    if (low == TRUE_EDGE || low == high) return high;
    struct graph_node gate = graph->nodes.at[variable_of(high)];
    graph_edge absorbed = is_graph_gate(gate) ? absorbed_edge(gate, low, high) : NO_EDGE;
    if (absorbed != NO_EDGE) return absorbed;
    if (!is_graph_gate(gate) || !gate_reads(gate, low))
      return hashed_edge(memory, graph, (struct graph_node){low, high});
    a = low; /* x and not (x and y) is x and not y */
    b = negated(gate.left ^ gate.right ^ low);
  }
}

/* Leaves 1 for each node that an output depends on, and 0 for the others and the constant. */
static void mark_graph_cone(const struct graph *graph, const word_vector *outputs,
                            uint32_t *marks) {
  for (size_t i = 0; i < outputs->size; i++) marks[variable_of(outputs->at[i])] = 1;
  for (size_t i = graph->nodes.size; i--;) {
    struct graph_node node = graph->nodes.at[i];
    if (marks[i] && is_graph_gate(node))
      marks[variable_of(node.left)] = marks[variable_of(node.right)] = 1;
  }
  marks[0] = 0;
}

static graph_edge published_edge(const uint32_t *numbers, graph_edge edge) {
  return negated_if(positive(numbers[variable_of(edge)]), is_negative(edge));
}

void watch__publish_graph(struct memory *memory, struct graph *graph, struct history *history) {
  uint32_t *numbers = NULL;
  ALLOCATE_ZEROED(memory, numbers, graph->nodes.size);
  mark_graph_cone(graph, &history->outputs, numbers);
  history->inputs.size = history->gates.size = 0;
  uint32_t count = 0;
  for (size_t i = 0; i < graph->nodes.size; i++) {
    if (!numbers[i] || is_graph_gate(graph->nodes.at[i])) continue;
    numbers[i] = ++count;
    PUSH(memory, history->inputs, (int32_t)graph->nodes.at[i].right);
  }
  for (size_t i = 0; i < graph->nodes.size; i++) {
    if (!numbers[i] || !is_graph_gate(graph->nodes.at[i])) continue;
    numbers[i] = ++count;
    PUSH(memory, history->gates, published_edge(numbers, graph->nodes.at[i].left));
    PUSH(memory, history->gates, published_edge(numbers, graph->nodes.at[i].right));
  }
  for (size_t i = 0; i < history->outputs.size; i++)
    history->outputs.at[i] = published_edge(numbers, history->outputs.at[i]);
  history->graph =
      (watch_graph){history->inputs.at,      history->inputs.size, history->gates.at,
                    history->gates.size / 2, history->outputs.at,  history->outputs.size};
  DEALLOCATE(memory, numbers);
  DEALLOCATE(memory, graph->table);
  RELEASE(memory, graph->nodes);
}
