/* Checks a layer by induction. It encodes steps of the model as it was read, and shares no code
 * with the engines, so that a mistake in the cone, in the merging or in an engine cannot vouch for
 * itself.
 *
 * In each step, the layer's claims are either assumed or tested. */
#include "watchmc/proof/certify.h"

#include "common/console.h"
#include "common/memory.h"

#include <ipasir.h>
#include <stdlib.h>

enum { TRUE_VARIABLE = 1 };

struct checker {
  const struct scope *scope;
  void *solver;
  bool from_reset;
  int32_t variables;
  int32_t *now, *before; /* by node: the solver's literal in this step, and in the last */
  struct {
    int32_t *items;
    size_t count, capacity;
  } states;   /* for each step, those of the latches that influence the claims */
  int result; /* UNSATISFIABLE while every query was, and then the first other result */
};

/* ---- Clauses ---- */

static int32_t new_variable(struct checker *checker) {
  if (checker->variables == INT32_MAX) console_die("the proof is too large to check");
  return ++checker->variables;
}

static int32_t look_up(const int32_t *step, uint32_t literal) {
  return literal_negated(literal) ? -step[literal_node(literal)] : step[literal_node(literal)];
}

/* The clause ends at its first 0. */
static void add_clause(struct checker *checker, const int32_t *literals) {
  for (; *literals; literals++) ipasir_add(checker->solver, *literals);
  ipasir_add(checker->solver, 0);
}

static void assume_clauses(struct checker *checker, const struct literals *clauses) {
  for (size_t index = 0; index < clauses->count; index++) {
    uint32_t literal = clauses->items[index];
    ipasir_add(checker->solver, literal == CLAUSE_END ? 0 : look_up(checker->now, literal));
  }
}

static void test_clauses(struct checker *checker, const struct literals *clauses) {
  for (size_t index = 0; index < clauses->count && checker->result == UNSATISFIABLE; index++) {
    uint32_t literal = clauses->items[index];
    if (literal == CLAUSE_END)
      checker->result = ipasir_solve(checker->solver);
    else
      ipasir_assume(checker->solver, -look_up(checker->now, literal));
  }
}

static void claim_implication(struct checker *checker, int32_t first, int32_t second, bool tested) {
  if (!tested) {
    add_clause(checker, (int32_t[]){-first, second, 0});
  } else if (checker->result == UNSATISFIABLE && first != second) {
    ipasir_assume(checker->solver, first);
    ipasir_assume(checker->solver, -second);
    checker->result = ipasir_solve(checker->solver);
  }
}

/* ---- Steps ---- */

static int32_t encode_gate(struct checker *checker, const struct gate *gate) {
  int32_t left = look_up(checker->now, gate->left), right = look_up(checker->now, gate->right);
  int32_t output = new_variable(checker);
  add_clause(checker, (int32_t[]){-output, left, 0});
  add_clause(checker, (int32_t[]){-output, right, 0});
  add_clause(checker, (int32_t[]){output, -left, -right, 0});
  return output;
}

static int32_t encode_node(struct checker *checker, size_t step, size_t node) {
  const struct scope *scope = checker->scope;
  const struct circuit *model = scope->model;
  if (scope_has_alias(scope, node)) return look_up(checker->now, scope->aliases[node]);
  if (node >= circuit_first_gate(model)) return encode_gate(checker, circuit_gate(model, node));
  if (node < circuit_first_latch(model)) return new_variable(checker);
  const struct signal *latch = circuit_latch(model, node);
  if (step > 0) return look_up(checker->before, latch->next);
  if (!checker->from_reset || latch->reset == RESET_FREE) return new_variable(checker);
  return latch->reset == RESET_ONE ? TRUE_VARIABLE : -TRUE_VARIABLE;
}

/* An equality is claimed as soon as its node is encoded, and the later nodes read the earlier of
 * the two. That keeps each query as small as the difference between them. */
static void encode_nodes(struct checker *checker, size_t step, bool tested) {
  const struct scope *scope = checker->scope;
  const struct literals *claims = &scope->layer->claims;
  size_t pair = scope->layer->kind == LAYER_EQUALITIES ? 0 : claims->count;
  checker->now[literal_node(LITERAL_FALSE)] = -TRUE_VARIABLE;
  for (size_t node = CIRCUIT_FIRST_INPUT; node < circuit_nodes(scope->model); node++) {
    if (!scope->needed[node]) continue;
    int32_t own = checker->now[node] = encode_node(checker, step, node);
    if (pair == claims->count || claims->items[pair] != literal_of(node) ||
        claims->items[pair + 1] >= literal_of(node))
      continue;
    int32_t earlier = checker->now[node] = look_up(checker->now, claims->items[pair + 1]);
    claim_implication(checker, own, earlier, tested);
    claim_implication(checker, earlier, own, tested);
    pair += 2;
  }
  if (pair < claims->count)
    checker->result = SATISFIABLE; /* one was out of order, and so untested */
}

static void encode_step(struct checker *checker, size_t step, bool tested) {
  const struct scope *scope = checker->scope;
  const struct circuit *model = scope->model;
  int32_t *spare = checker->before;
  checker->before = checker->now;
  checker->now = spare;
  encode_nodes(checker, step, tested);
  for (size_t node = circuit_first_latch(model); node < circuit_first_gate(model); node++)
    if (scope->influences[node]) APPEND(&checker->states, checker->now[node]);

  assume_clauses(checker, &scope->lemmas);
  if (tested && scope->layer->kind != LAYER_PROPERTIES) return;
  assume_clauses(checker, &scope->properties);
  for (size_t index = 0; index < model->constraints.count; index++)
    add_clause(checker,
               (int32_t[]){look_up(checker->now, model->constraints.items[index].literal), 0});
}

/* A shortest run to a failure repeats no state of the latches that influence it or the constraints,
 * or else the steps in between could be cut out. */
static void assume_distinct(struct checker *checker, struct step_pair pair) {
  size_t depth = checker->scope->layer->depth, width = checker->states.count / (depth + 1);
  if (pair.first >= pair.second || pair.second > depth) return;
  int32_t first_difference = checker->variables + 1;
  for (size_t index = 0; index < width; index++) {
    int32_t first = checker->states.items[pair.first * width + index];
    int32_t second = checker->states.items[pair.second * width + index];
    int32_t differs = new_variable(checker);
    add_clause(checker, (int32_t[]){-differs, first, second, 0});
    add_clause(checker, (int32_t[]){-differs, -first, -second, 0});
  }
  for (size_t index = 0; index < width; index++)
    ipasir_add(checker->solver, first_difference + (int32_t)index);
  ipasir_add(checker->solver, 0);
}

/* ---- The two cases ---- */

static void check_base(struct checker *checker) {
  const struct layer *layer = checker->scope->layer;
  for (size_t step = 0; step < layer->depth && checker->result == UNSATISFIABLE; step++) {
    encode_step(checker, step, true);
    if (layer->kind != LAYER_EQUALITIES) test_clauses(checker, &layer->claims);
    if (layer->kind == LAYER_PROPERTIES) assume_clauses(checker, &layer->claims);
  }
}

static void check_step(struct checker *checker) {
  const struct layer *layer = checker->scope->layer;
  for (size_t step = 0; step < layer->depth; step++) {
    encode_step(checker, step, false);
    if (layer->kind != LAYER_EQUALITIES) assume_clauses(checker, &layer->claims);
  }
  encode_step(checker, layer->depth, true);
  for (size_t index = 0; index < layer->distinct.count; index++)
    assume_distinct(checker, layer->distinct.items[index]);
  if (layer->kind != LAYER_EQUALITIES) test_clauses(checker, &layer->claims);
}

int certify(const struct scope *scope, enum induction_case which, void *solver) {
  size_t nodes = circuit_nodes(scope->model);
  struct checker checker = {.scope = scope,
                            .solver = solver,
                            .from_reset = which == BASE_CASE,
                            .variables = TRUE_VARIABLE,
                            .now = allocate_zeroed(nodes, sizeof(int32_t)),
                            .before = allocate_zeroed(nodes, sizeof(int32_t)),
                            .result = UNSATISFIABLE};
  add_clause(&checker, (int32_t[]){TRUE_VARIABLE, 0});
  if (which == BASE_CASE)
    check_base(&checker);
  else
    check_step(&checker);
  free(checker.now);
  free(checker.before);
  free(checker.states.items);
  return checker.result;
}
