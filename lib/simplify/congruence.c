/* Congruence closure (Biere, Fazekas, Fleury and Froleyks, SAT 2024): gates of one kind with equal
 * inputs have equal outputs, which can make the inputs of further gates equal. */
#include "simplify/gates.h"
#include "simplify/techniques.h"
#include "util/sort.h"

#define NO_USE UINT32_MAX

/* Its inputs are kept in a normal form, so that equal gates look the same. */
struct stored_gate {
  literal output;
  uint32_t first_input, size;
  uint8_t kind;
  bool waiting; /* is among those to look at */
  bool merged;  /* its output has been found equal to another literal, so it is done with */
};

/* A link in the list of the gates that read a variable. */
struct use {
  uint32_t gate, next;
};

struct closure {
  struct engine *engine;
  struct occurrences occurrences;
  literal *parents;     /* by variable: a literal that its positive one equals, or that itself */
  uint32_t *first_uses; /* by variable */
  VECTOR(struct stored_gate) gates;
  VECTOR(struct use) uses;
  literal_vector inputs;
  word_vector waiting; /* gates to look at */
  uint32_t *slots;     /* a hash table of gate numbers plus one; a gate's old slots linger */
  uint32_t capacity, filled;

  uint64_t finding_limit, merging_limit; /* in ticks; 0 until that step begins */
  variable next_output;
  size_t next_waiting;
};

static literal *inputs_of(const struct closure *closure, const struct stored_gate *gate) {
  return closure->inputs.at + gate->first_input;
}

static bool store_gate(void *context, const struct gate *gate) {
  struct closure *closure = context;
  struct memory *memory = &closure->engine->memory;
  uint32_t number = (uint32_t)closure->gates.size;
  struct stored_gate stored = {.output = gate->output,
                               .first_input = (uint32_t)closure->inputs.size,
                               .size = gate->inputs.size,
                               .kind = (uint8_t)gate->kind,
                               .waiting = true};
  PUSH(memory, closure->gates, stored);
  PUSH(memory, closure->waiting, number);
  watch__append(memory, &closure->inputs, gate->inputs.at, gate->inputs.size);
  for (uint32_t i = 0; i < gate->inputs.size; i++) {
    uint32_t *first = &closure->first_uses[variable_of(gate->inputs.at[i])];
    PUSH(memory, closure->uses, ((struct use){number, *first}));
    *first = (uint32_t)closure->uses.size - 1;
  }
  return true;
}

/* The oldest literal known to equal this one. Halves the path to it on the way. */
static literal find(struct closure *closure, literal lit) {
  for (;;) {
    literal *parent = &closure->parents[variable_of(lit)];
    if (*parent == positive(variable_of(lit))) return lit;
    *parent = negated_if(closure->parents[variable_of(*parent)], is_negative(*parent));
    lit = negated_if(*parent, is_negative(lit));
  }
}

/* Proves and adds a clause whose literals may be constants or the same. It follows by propagation:
 * at once if `pivot` is NO_LITERAL, and else under either value of the pivot. */
static void add_binary(struct closure *closure, literal a, literal b, literal pivot) {
  struct engine *engine = closure->engine;
  if (a == TRUE_LITERAL || b == TRUE_LITERAL || engine->refuted) return;
  literal clause[3] = {a == FALSE_LITERAL ? b : a, b, 0};
  uint32_t size = a == FALSE_LITERAL || b == FALSE_LITERAL || a == b ? 1 : 2;
  bool split = pivot != NO_LITERAL && variable_of(pivot) != variable_of(a) &&
               variable_of(pivot) != variable_of(b);
  clause[size] = pivot;
  if (clause[0] == FALSE_LITERAL) {
    if (split) watch__prove(engine, &pivot, 1);
    watch__refute(engine);
    return;
  }
  if (split) watch__prove(engine, clause, size + 1);
  if (size == 1)
    watch__derive_unit(engine, clause[0]);
  else
    watch__add_unwatched(engine, clause, size);
  if (split) watch__unprove(engine, clause, size + 1);
}

/* The gates that read `from` will read `to` once they have been looked at again. */
static void move_uses(struct closure *closure, variable from, variable to) {
  for (uint32_t i = closure->first_uses[from], next; i != NO_USE; i = next) {
    struct use *use = &closure->uses.at[i];
    struct stored_gate *gate = &closure->gates.at[use->gate];
    next = use->next;
    closure->engine->stats.ticks++;
    if (gate->merged) continue;
    if (!gate->waiting) PUSH(&closure->engine->memory, closure->waiting, use->gate);
    gate->waiting = true;
    use->next = closure->first_uses[to];
    closure->first_uses[to] = i;
  }
}

/* Makes the gate's output equal to a literal, in the clauses and in `parents`. */
static void merge(struct closure *closure, struct stored_gate *gate, literal equal, literal pivot) {
  literal output = find(closure, gate->output);
  equal = find(closure, equal);
  gate->merged = true;
  if (output == equal) return;
  add_binary(closure, negated(output), equal, pivot);
  add_binary(closure, output, negated(equal), pivot);
  if (closure->engine->refuted) return;
  literal younger = max32(output, equal);
  literal older = min32(output, equal);
  closure->parents[variable_of(younger)] = negated_if(older, is_negative(younger));
  move_uses(closure, variable_of(younger), variable_of(older));
  closure->engine->stats.congruent_variables++;
}

/* These two return the literal that the gate has come down to, or NO_LITERAL. */
static literal normalize_and(struct closure *closure, struct stored_gate *gate) {
  key_vector *keys = &closure->engine->keys;
  literal *inputs = inputs_of(closure, gate);
  keys->size = 0;
  for (uint32_t i = 0; i < gate->size; i++)
    PUSH(&closure->engine->memory, *keys, sort_key(inputs[i], 0));
  watch__sort(&closure->engine->memory, keys);
  gate->size = 0;
  literal previous = TRUE_LITERAL;
  for (size_t i = 0; i < keys->size; i++) {
    literal input = key_rank(keys->at[i]);
    if (input == negated(previous)) return FALSE_LITERAL;
    if (input != previous) inputs[gate->size++] = previous = input;
  }
  return gate->size <= 1 ? previous : NO_LITERAL;
}

static void swap(literal *a, literal *b) {
  literal old = *a;
  *a = *b;
  *b = old;
}

/* The condition and the first branch end up positive, and an exclusive or has its older input as
 * the condition. */
static literal normalize_ite(struct closure *closure, struct stored_gate *gate) {
  enum { CONDITION, THEN, ELSE };
  literal *inputs = inputs_of(closure, gate);
  if (variable_of(inputs[CONDITION]) == variable_of(TRUE_LITERAL))
    return inputs[inputs[CONDITION] == TRUE_LITERAL ? THEN : ELSE];
  if (inputs[THEN] == inputs[ELSE]) return inputs[THEN];
  if (inputs[THEN] == negated(inputs[ELSE])) {
    if (variable_of(inputs[THEN]) == variable_of(inputs[CONDITION]))
      return negated_if(TRUE_LITERAL, inputs[THEN] != inputs[CONDITION]);
    if (variable_of(inputs[THEN]) == variable_of(TRUE_LITERAL))
      return negated_if(inputs[CONDITION], inputs[THEN] != TRUE_LITERAL);
    if (inputs[THEN] < inputs[CONDITION]) swap(&inputs[THEN], &inputs[CONDITION]);
    inputs[ELSE] = negated(inputs[THEN]);
  }
  if (is_negative(inputs[CONDITION])) swap(&inputs[THEN], &inputs[ELSE]);
  inputs[CONDITION] = positive(variable_of(inputs[CONDITION]));
  bool flip = is_negative(inputs[THEN]);
  gate->output = negated_if(gate->output, flip);
  for (unsigned i = THEN; i <= ELSE; i++) inputs[i] = negated_if(inputs[i], flip);
  return NO_LITERAL;
}

static bool look_alike(const struct closure *closure, const struct stored_gate *a,
                       const struct stored_gate *b) {
  if (a->kind != b->kind || a->size != b->size) return false;
  for (uint32_t i = 0; i < a->size; i++)
    if (inputs_of(closure, a)[i] != inputs_of(closure, b)[i]) return false;
  return true;
}

/* The slot of another gate that looks the same, or else an empty one. */
static uint32_t *find_twin_slot(const struct closure *closure, const struct stored_gate *gate) {
  uint32_t hash = gate->kind;
  for (uint32_t i = 0; i < gate->size; i++)
    hash = hash64((uint64_t)hash << 32 | inputs_of(closure, gate)[i]);
  for (;; hash++) {
    uint32_t *slot = &closure->slots[hash & (closure->capacity - 1)];
    if (!*slot) return slot;
    const struct stored_gate *other = &closure->gates.at[*slot - 1];
    if (other != gate && !other->merged && look_alike(closure, gate, other)) return slot;
  }
}

static void rebuild_table(struct closure *closure) {
  closure->capacity = 16;
  while (closure->capacity < 3 * closure->gates.size) closure->capacity *= 2;
  ALLOCATE_ZEROED(&closure->engine->memory, closure->slots, closure->capacity);
  closure->filled = 0;
  for (uint32_t i = 0; i < closure->gates.size; i++) {
    const struct stored_gate *gate = &closure->gates.at[i];
    if (gate->merged || gate->waiting) continue;
    *find_twin_slot(closure, gate) = i + 1;
    closure->filled++;
    spend_ticks(closure->engine, 1);
  }
}

static void look_at_gate(struct closure *closure, uint32_t number) {
  if (closure->filled >= closure->capacity / 3 * 2) rebuild_table(closure);
  struct stored_gate *gate = &closure->gates.at[number];
  literal *inputs = inputs_of(closure, gate);
  gate->waiting = false;
  closure->engine->stats.ticks += 2 + gate->size;
  for (uint32_t i = 0; i < gate->size; i++) inputs[i] = find(closure, inputs[i]);
  literal equal =
      gate->kind == GATE_AND ? normalize_and(closure, gate) : normalize_ite(closure, gate);
  if (equal == NO_LITERAL) {
    uint32_t *slot = find_twin_slot(closure, gate);
    if (!*slot) {
      *slot = number + 1;
      closure->filled++;
      return;
    }
    equal = closure->gates.at[*slot - 1].output;
  }
  bool needs_split = gate->kind == GATE_ITE && variable_of(inputs[0]) != variable_of(TRUE_LITERAL);
  merge(closure, gate, equal, needs_split ? inputs[0] : NO_LITERAL);
}

static void release_closure(struct closure *closure) {
  struct memory *memory = &closure->engine->memory;
  DEALLOCATE(memory, closure->parents);
  DEALLOCATE(memory, closure->first_uses);
  DEALLOCATE(memory, closure->slots);
  RELEASE(memory, closure->gates);
  RELEASE(memory, closure->uses);
  RELEASE(memory, closure->inputs);
  RELEASE(memory, closure->waiting);
}

static void start_closure(struct closure *closure, uint64_t budget) {
  struct engine *engine = closure->engine;
  closure->finding_limit = engine->stats.ticks + budget;
  RESIZE(&engine->memory, closure->parents, engine->variables);
  RESIZE(&engine->memory, closure->first_uses, engine->variables);
  for (variable var = 0; var < engine->variables; var++) {
    closure->parents[var] = positive(var);
    closure->first_uses[var] = NO_USE;
  }
}

static void find_and_merge(struct closure *closure, uint64_t budget) {
  struct engine *engine = closure->engine;
  struct gate_finder finder = {
      .occurrences = &closure->occurrences, .visit = store_gate, .context = closure};
  if (!closure->parents) start_closure(closure, budget);
  while (closure->next_output < engine->variables && may_go_on(engine, closure->finding_limit))
    watch__find_gates(&finder, closure->next_output++);
  watch__release_gate_finder(&finder);
  if (engine->host.stopped) return;
  if (!closure->merging_limit) closure->merging_limit = engine->stats.ticks + budget;
  while (closure->next_waiting < closure->waiting.size && may_go_on(engine, closure->merging_limit))
    look_at_gate(closure, closure->waiting.at[closure->next_waiting++]);
}

bool watch__close_congruence(struct formula *formula, struct progress *progress) {
  struct engine *engine = &formula->engine;
  struct closure *closure = watch__resume_work(engine, sizeof *closure);
  closure->engine = engine;
  if (!progress->abandoned && watch__open_occurrences(&closure->occurrences, engine))
    find_and_merge(closure, progress->budget);
  if (is_interrupted(engine, progress)) return false;
  release_closure(closure);
  watch__close_occurrences(&closure->occurrences, engine);
  return true;
}
