/* Draws circuits and encodes them. Every circuit has its own mix of gates, and some of its gates
 * repeat earlier ones, so that there is structure to hash. */
#include "fuzz/workloads/circuit.h"

#include "support/memory.h"

#include <stdlib.h>

enum { MAX_AND_OPERANDS = 9, MAX_XOR_OPERANDS = 4, NEARBY_SIGNALS = 10 };

/* Percentages. A gate that is nothing else is an AND. */
struct mix {
  int xors, ites, copies, wide, repeated, nearby;
};

static struct mix draw_mix(struct random *random) {
  struct mix mix = {0};
  if (random_percent(random, 75)) {
    mix.xors = random_between(random, 0, 70);
    mix.ites = random_between(random, 0, 50);
    mix.copies = random_between(random, 0, 15);
    mix.wide = random_between(random, 0, 30);
  }
  mix.repeated = (int)random_magnitude(random, 25);
  mix.nearby = random_between(random, 0, 80);
  return mix;
}

/* Nearby operands make the circuit deep. */
static int32_t draw_signal(struct random *random, const struct mix *mix, int32_t signals) {
  bool is_nearby = signals > NEARBY_SIGNALS && random_percent(random, mix->nearby);
  int32_t signal = random_between(random, is_nearby ? signals - NEARBY_SIGNALS : 1, signals);
  return random_sign(random, signal);
}

static enum gate_kind draw_kind(struct random *random, const struct mix *mix) {
  if (random_percent(random, mix->copies)) return GATE_EQUAL;
  if (random_percent(random, mix->xors)) return GATE_XOR;
  return random_percent(random, mix->ites) ? GATE_ITE : GATE_AND;
}

static int32_t draw_arity(struct random *random, const struct mix *mix, enum gate_kind kind) {
  if (kind == GATE_EQUAL) return 1;
  if (kind == GATE_ITE) return 3;
  if (!random_percent(random, mix->wide)) return 2;
  return random_between(random, 3, kind == GATE_AND ? MAX_AND_OPERANDS : MAX_XOR_OPERANDS);
}

static struct gate draw_gate(struct random *random, const struct mix *mix, int32_t signals) {
  struct gate gate = {.kind = draw_kind(random, mix)};
  for (int32_t arity = draw_arity(random, mix, gate.kind); arity; arity--) {
    int32_t operand = draw_signal(random, mix, signals);
    /* A second try makes degenerate gates rare, but not extinct. */
    if (literals_contain(&gate.operands, operand) || literals_contain(&gate.operands, -operand))
      operand = draw_signal(random, mix, signals);
    literals_push(&gate.operands, operand);
  }
  return gate;
}

/* Now and then with one sign changed: a near miss that must not be merged. */
static struct gate repeat_gate(struct random *random, const struct gate *earlier) {
  struct gate gate = {earlier->kind, literals_copy(&earlier->operands)};
  if (gate.kind != GATE_ITE || random_percent(random, 20)) literals_shuffle(&gate.operands, random);
  if (random_percent(random, 25)) gate.operands.items[0] *= -1;
  return gate;
}

/* Mostly the last gates, whose cones are the largest; the others may coincide. */
static void draw_outputs(struct random *random, struct circuit *circuit, int32_t count) {
  for (int32_t i = 0; i < count; i++) {
    int32_t gate = circuit->gate_count - i;
    if (gate < 1 || random_percent(random, 15))
      gate = random_between(random, 1, circuit->gate_count);
    literals_push(&circuit->outputs, random_sign(random, circuit->input_count + gate));
  }
  literals_shuffle(&circuit->outputs, random);
}

struct circuit circuit_draw(struct random *random, int32_t inputs, int32_t gates, int32_t outputs) {
  struct mix mix = draw_mix(random);
  struct circuit circuit = {.input_count = inputs, .gate_count = gates};
  circuit.gates = allocate_zeroed((size_t)gates, sizeof *circuit.gates);
  for (int32_t i = 0; i < gates; i++)
    circuit.gates[i] = i && random_percent(random, mix.repeated)
                           ? repeat_gate(random, &circuit.gates[random_between(random, 0, i - 1)])
                           : draw_gate(random, &mix, inputs + i);
  draw_outputs(random, &circuit, outputs);
  return circuit;
}

void circuit_free(struct circuit *circuit) {
  for (int32_t i = 0; i < circuit->gate_count; i++) literals_free(&circuit->gates[i].operands);
  free(circuit->gates);
  literals_free(&circuit->outputs);
}

static struct literals literals_of(const struct literals *signals, const struct literals *wires) {
  struct literals literals = {0};
  for (size_t i = 0; i < signals->count; i++) {
    int32_t wire = wires->items[abs(signals->items[i]) - 1];
    literals_push(&literals, signals->items[i] < 0 ? -wire : wire);
  }
  return literals;
}

struct literals circuit_encode(const struct circuit *circuit, const struct encoder *encoder,
                               const struct literals *inputs) {
  int32_t first_variable = (int32_t)encoder->client->witness.count + 1;
  struct literals wires = literals_copy(inputs);
  for (int32_t i = 0; i < circuit->gate_count; i++) {
    struct literals operands = literals_of(&circuit->gates[i].operands, &wires);
    literals_push(&wires, encode_gate(encoder, circuit->gates[i].kind, &operands));
    literals_free(&operands);
  }
  struct literals outputs = literals_of(&circuit->outputs, &wires);
  literals_free(&wires);
  encoder_eliminate(encoder, first_variable, &outputs);
  return outputs;
}
