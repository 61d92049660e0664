/* Graph colouring with pairwise at-most-one constraints: the grids of binary clauses that variable
 * addition looks for. A clique that is too large for the colours makes it the pigeonhole formula.
 * Each node must have a colour only while its selector is assumed, so cores are sets of nodes. */
#include "fuzz/workloads/workloads.h"

struct graph {
  int32_t colours;
  struct literals selectors;
  struct literals choices; /* `colours` for each node */
};

static int32_t choice(const struct graph *graph, int32_t node, int32_t colour) {
  return graph->choices.items[node * graph->colours + colour];
}

static void add_edge(struct client *client, const struct graph *graph, int32_t node,
                     int32_t other) {
  for (int32_t colour = 0; colour < graph->colours; colour++)
    client_add(client, LITERALS(-choice(graph, node, colour), -choice(graph, other, colour)));
}

static void forbid_two_colours(struct client *client, const struct graph *graph, int32_t node) {
  for (int32_t colour = 0; colour < graph->colours; colour++)
    for (int32_t other = 0; other < colour; other++)
      client_add(client, LITERALS(-choice(graph, node, colour), -choice(graph, node, other)));
}

/* The witness colours nothing. */
static void add_node(struct client *client, struct graph *graph, int edge_percent) {
  int32_t node = (int32_t)graph->selectors.count;
  literals_push(&graph->selectors, client_new_literal(client, false));
  struct literals some_colour = {0};
  literals_push(&some_colour, -graph->selectors.items[node]);
  for (int32_t colour = 0; colour < graph->colours; colour++) {
    literals_push(&graph->choices, client_new_literal(client, false));
    literals_push(&some_colour, choice(graph, node, colour));
  }
  client_add(client, &some_colour);
  literals_free(&some_colour);

  if (random_percent(client->random, 80)) forbid_two_colours(client, graph, node);
  for (int32_t other = 0; other < node; other++)
    if (random_percent(client->random, edge_percent)) add_edge(client, graph, node, other);
}

static void ask_for_colouring(struct client *client, const struct graph *graph) {
  struct literals assumptions = {0};
  for (size_t node = 0; node < graph->selectors.count; node++)
    if (random_percent(client->random, 95))
      literals_push(&assumptions, graph->selectors.items[node]);
  client_draw(client, &assumptions, &graph->choices, random_between(client->random, 0, 2));
  client_solve(client, &assumptions);
  literals_free(&assumptions);
}

void workload_colouring(struct client *client) {
  struct random *random = client->random;
  struct graph graph = {.colours = client_amount(client, 2, 3, 5, 7)};
  bool is_clique = random_percent(random, 40);
  int32_t nodes = is_clique ? graph.colours + 1 : client_amount(client, 2, 3, 14, 24);
  int edge_percent = is_clique ? 100 : random_between(random, 20, 70);
  while (nodes--) {
    add_node(client, &graph, edge_percent);
    if (random_percent(random, 5)) client_add_stray(client);
    if (!nodes || random_percent(random, 25)) ask_for_colouring(client, &graph);
  }
  for (int32_t queries = random_between(random, 0, 3); queries; queries--) {
    client_add_stray(client);
    ask_for_colouring(client, &graph);
  }
  literals_free(&graph.selectors);
  literals_free(&graph.choices);
}
