/* Craig interpolants: proves a circuit safe, by McMillan's method (CAV 2003).
 *
 * Part 0 takes one step from a set of states, and part 1 fails in one of the next few. If the two
 * contradict each other, their interpolant is a set of states that has all successors of the first
 * and cannot fail that soon. So it becomes the next set, until one adds nothing to those before.
 * A model from any set but the initial one may be spurious, and then part 1 has to look further.
 *
 * It reads AIGER, and decides the first property. The exit status is 20 for safe and 10 for not. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <watch_proof.h>

static _Noreturn void die(const char *message) {
  fprintf(stderr, "%s\n", message);
  exit(EXIT_FAILURE);
}

static void *allocate(size_t count, size_t bytes) {
  void *block = calloc(count + 1, bytes);
  if (!block) die("out of memory");
  return block;
}

/* ---- The circuit ---- */

/* All of these are AIGER's literals. */
struct latch {
  unsigned own, next, reset;
};

struct gate {
  unsigned own, left, right;
};

struct circuit {
  unsigned highest, latch_count, gate_count, constraint_count;
  struct latch *latches;
  struct gate *gates;
  unsigned *constraints;
  unsigned bad;
};

enum { MAX_NODES = 1 << 24, LINE_BYTES = 256 };
static const char malformed[] = "this is no AIGER file with a safety property";

/* Takes from `least` to `most` numbers, none of them above `limit`. */
static void parse_numbers(const char *text, unsigned *numbers, int least, int most,
                          unsigned limit) {
  int count = 0;
  for (char *end; *text != '\n'; text = end) {
    unsigned long number = strtoul(text, &end, 10);
    if (end == text || number > limit || count == most) die(malformed);
    numbers[count++] = (unsigned)number;
  }
  if (count < least) die(malformed);
}

static void read_literals(FILE *file, const struct circuit *circuit, unsigned *literals, int least,
                          int most) {
  char line[LINE_BYTES];
  if (!fgets(line, sizeof line, file)) die(malformed);
  parse_numbers(line, literals, least, most, 2 * circuit->highest + 1);
}

/* The binary form gives a literal by its distance below another, in groups of seven bits. */
static unsigned read_below(FILE *file, unsigned literal) {
  uint64_t distance = 0;
  for (int shift = 0, byte = 0x80; byte >= 0x80; shift += 7) {
    if ((byte = getc(file)) == EOF || shift > 28) die(malformed);
    distance |= (uint64_t)(byte & 0x7f) << shift;
  }
  if (distance > literal) die(malformed);
  return literal - (unsigned)distance;
}

static void read_latches(FILE *file, struct circuit *circuit, bool is_binary, unsigned inputs) {
  circuit->latches = allocate(circuit->latch_count, sizeof *circuit->latches);
  for (unsigned i = 0; i < circuit->latch_count; i++) {
    unsigned line[3] = {2 * (inputs + 1 + i)};
    read_literals(file, circuit, line + is_binary, 2 - is_binary, 3 - is_binary);
    if (line[2] > 1 && line[2] != line[0]) die(malformed);
    circuit->latches[i] = (struct latch){line[0], line[1], line[2]};
  }
}

static void read_gates(FILE *file, struct circuit *circuit, bool is_binary, unsigned first) {
  circuit->gates = allocate(circuit->gate_count, sizeof *circuit->gates);
  for (unsigned i = 0; i < circuit->gate_count; i++) {
    unsigned line[3] = {2 * (first + i)};
    for (int j = 1; is_binary && j < 3; j++) line[j] = read_below(file, line[j - 1]);
    if (!is_binary) read_literals(file, circuit, line, 3, 3);
    circuit->gates[i] = (struct gate){line[0], line[1], line[2]};
  }
}

static struct circuit read_circuit(FILE *file) {
  enum { HIGHEST, INPUTS, LATCHES, OUTPUTS, GATES, BADS, CONSTRAINTS, COUNTS };
  unsigned counts[COUNTS] = {0}, literal = 0;
  char line[LINE_BYTES] = "";
  if (!fgets(line, sizeof line, file)) die(malformed);
  bool is_binary = !strncmp(line, "aig ", 4);
  if (!is_binary && strncmp(line, "aag ", 4) != 0) die(malformed);
  parse_numbers(line + 4, counts, GATES + 1, COUNTS, MAX_NODES);
  if (counts[INPUTS] + counts[LATCHES] + counts[GATES] > counts[HIGHEST]) die(malformed);
  if (!counts[OUTPUTS] && !counts[BADS]) die(malformed);

  struct circuit circuit = {.highest = counts[HIGHEST],
                            .latch_count = counts[LATCHES],
                            .gate_count = counts[GATES],
                            .constraint_count = counts[CONSTRAINTS]};
  for (unsigned i = 0; !is_binary && i < counts[INPUTS]; i++)
    read_literals(file, &circuit, &literal, 1, 1);
  read_latches(file, &circuit, is_binary, counts[INPUTS]);
  for (unsigned i = 0; i < counts[OUTPUTS] + counts[BADS]; i++) {
    read_literals(file, &circuit, &literal, 1, 1);
    if (i == (counts[BADS] ? counts[OUTPUTS] : 0)) circuit.bad = literal;
  }
  circuit.constraints = allocate(circuit.constraint_count, sizeof *circuit.constraints);
  for (unsigned i = 0; i < circuit.constraint_count; i++)
    read_literals(file, &circuit, &circuit.constraints[i], 1, 1);
  read_gates(file, &circuit, is_binary, counts[INPUTS] + counts[LATCHES] + 1);
  return circuit;
}

/* ---- Clauses ---- */

/* `paths` has the two parts. `sets` has only the sets of states so far, each of them excluded, so
 * that it can tell whether another adds anything. Both have a set over the latches of frame 0. */
struct checker {
  const struct circuit *circuit;
  watch_solver *paths, *sets;
  int32_t last_variable;
};

#define ADD_CLAUSE(solver, ...)                                                                    \
  watch_add_clause(solver, (int32_t[]){__VA_ARGS__},                                               \
                   sizeof((int32_t[]){__VA_ARGS__}) / sizeof(int32_t))

static void add_and(watch_solver *solver, int32_t output, int32_t left, int32_t right) {
  ADD_CLAUSE(solver, -output, left);
  ADD_CLAUSE(solver, -output, right);
  ADD_CLAUSE(solver, output, -left, -right);
}

/* Each frame has a variable for every node, the constant included. The library finds the gates
 * among the clauses, and leaves out those that the property does not depend on. */
static int32_t in_frame(const struct circuit *circuit, unsigned frame, unsigned literal) {
  int32_t variable = (int32_t)(1 + frame * (circuit->highest + 1) + literal / 2);
  return literal % 2 ? -variable : variable;
}

static int32_t new_variable(struct checker *checker) {
  if (checker->last_variable == INT32_MAX) die("out of variables");
  return ++checker->last_variable;
}

static void add_frame(watch_solver *solver, const struct circuit *circuit, unsigned frame) {
  ADD_CLAUSE(solver, in_frame(circuit, frame, 1));
  for (const struct gate *gate = circuit->gates; gate < circuit->gates + circuit->gate_count;
       gate++)
    add_and(solver, in_frame(circuit, frame, gate->own), in_frame(circuit, frame, gate->left),
            in_frame(circuit, frame, gate->right));
  for (unsigned i = 0; i < circuit->latch_count; i++) {
    int32_t next = in_frame(circuit, frame, circuit->latches[i].next);
    int32_t latch = in_frame(circuit, frame + 1, circuit->latches[i].own);
    ADD_CLAUSE(solver, -latch, next);
    ADD_CLAUSE(solver, latch, -next);
  }
}

/* Returns a literal that makes frame 0 an initial state. */
static int32_t add_initial_set(struct checker *checker) {
  const struct circuit *circuit = checker->circuit;
  int32_t initial = new_variable(checker);
  for (unsigned i = 0; i < circuit->latch_count; i++) {
    struct latch latch = circuit->latches[i];
    if (latch.reset == latch.own) continue;
    int32_t value = in_frame(circuit, 0, latch.own ^ !latch.reset);
    ADD_CLAUSE(checker->paths, -initial, value);
    watch_add(checker->sets, -value);
  }
  watch_add(checker->sets, 0);
  return initial;
}

/* The run fails in one of the frames from 1 to `depth`, and meets the constraints until then. */
static void add_failure(struct checker *checker, unsigned depth) {
  const struct circuit *circuit = checker->circuit;
  int32_t from_here = new_variable(checker);
  ADD_CLAUSE(checker->paths, from_here);
  for (unsigned frame = 1; frame <= depth; frame++) {
    add_frame(checker->paths, circuit, frame);
    for (unsigned i = 0; i < circuit->constraint_count; i++)
      ADD_CLAUSE(checker->paths, -from_here, in_frame(circuit, frame, circuit->constraints[i]));
    int32_t later = new_variable(checker);
    ADD_CLAUSE(checker->paths, -from_here, in_frame(circuit, frame, circuit->bad), later);
    from_here = later;
  }
  ADD_CLAUSE(checker->paths, -from_here);
}

static int32_t literal_of_edge(const int32_t *nodes, uint32_t edge) {
  return edge % 2 ? -nodes[edge / 2] : nodes[edge / 2];
}

/* The two parts share only the latches of frame 1. Returns the same set over those of frame 0. */
static int32_t add_interpolant(struct checker *checker) {
  const watch_graph *graph = watch_interpolants(checker->paths, 0, 0);
  if (!graph) die(watch_error_message(checker->paths));
  int32_t *nodes = allocate(1 + graph->input_count + graph->gate_count, sizeof *nodes);
  size_t count = 0;
  nodes[count++] = in_frame(checker->circuit, 0, 0);
  for (size_t i = 0; i < graph->input_count; i++)
    nodes[count++] = graph->inputs[i] - (int32_t)(checker->circuit->highest + 1);
  for (size_t i = 0; i < graph->gate_count; i++) {
    int32_t left = literal_of_edge(nodes, graph->gates[2 * i]);
    int32_t right = literal_of_edge(nodes, graph->gates[2 * i + 1]);
    int32_t gate = nodes[count++] = new_variable(checker);
    add_and(checker->paths, gate, left, right);
    add_and(checker->sets, gate, left, right);
  }
  int32_t set = literal_of_edge(nodes, graph->outputs[0]);
  free(nodes);
  return set;
}

/* ---- The search ---- */

static bool has_model(watch_solver *solver, int32_t assumption) {
  watch_assume(solver, assumption);
  watch_result result = watch_solve(solver);
  if (result == WATCH_UNKNOWN) die(watch_error_message(solver));
  return result == WATCH_SAT;
}

enum verdict { TOO_SHALLOW = 0, UNSAFE = 10, SAFE = 20 };

/* If the depth is too small, raises it by the steps that are now known to be safe. */
static enum verdict follow_sets(struct checker *checker, unsigned *depth) {
  const struct circuit *circuit = checker->circuit;
  watch_keep_proof(checker->paths, WATCH_FOR_INTERPOLANTS);
  add_frame(checker->paths, circuit, 0);
  ADD_CLAUSE(checker->sets, in_frame(circuit, 0, 1));
  for (unsigned i = 0; i < circuit->constraint_count; i++)
    ADD_CLAUSE(checker->paths, in_frame(circuit, 0, circuit->constraints[i]));
  int32_t set = add_initial_set(checker);
  watch_assume(checker->paths, in_frame(circuit, 0, circuit->bad));
  if (has_model(checker->paths, set)) return UNSAFE;

  watch_set_part(checker->paths, 1);
  add_failure(checker, *depth);
  watch_set_part(checker->paths, 0);
  unsigned steps = 0;
  for (; !has_model(checker->paths, set); steps++) {
    set = add_interpolant(checker);
    if (!has_model(checker->sets, set)) return SAFE;
    ADD_CLAUSE(checker->sets, -set);
  }
  *depth += steps;
  return steps ? TOO_SHALLOW : UNSAFE;
}

static enum verdict decide(const struct circuit *circuit) {
  enum verdict verdict = TOO_SHALLOW;
  for (unsigned depth = 1; verdict == TOO_SHALLOW;) {
    if (depth + 3 > INT32_MAX / (circuit->highest + 1)) die("out of variables");
    struct checker checker = {circuit, watch_new(), watch_new(), in_frame(circuit, depth + 2, 0)};
    verdict = follow_sets(&checker, &depth);
    watch_release(checker.paths);
    watch_release(checker.sets);
  }
  return verdict;
}

int main(int count, char **arguments) {
  if (count != 2) die("usage: interpolation AIGER-FILE");
  FILE *file = fopen(arguments[1], "rb");
  if (!file) die("the file cannot be opened");
  struct circuit circuit = read_circuit(file);
  fclose(file);
  enum verdict verdict = decide(&circuit);
  puts(verdict == SAFE ? "safe" : "unsafe");
  free(circuit.latches);
  free(circuit.gates);
  free(circuit.constraints);
  return (int)verdict;
}
