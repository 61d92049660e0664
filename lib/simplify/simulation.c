/* Makes patterns, evaluates the gates on them, and splits the classes. */
#include "simplify/simulation.h"

#include "util/sort.h"

/* Demands are read in order, and so many of their words cost a tick. */
enum { DEMAND_WORDS_PER_TICK = 8 };

static uint64_t random_bits(struct random *random) {
  uint64_t high = random_word(random);
  return high << 32 | random_word(random);
}

/* Wide gates rarely switch under fair coins, so half of the patterns lean towards one value. */
static struct pattern_bits random_patterns(struct random *random) {
  uint64_t a = random_bits(random), b = random_bits(random), c = random_bits(random);
  uint64_t rare = a & (b << 1 | b >> 63) & (c << 2 | c >> 62);
  static_assert(PATTERN_WORDS == 4, "each word has its own odds");
  return (struct pattern_bits){{a, b, rare & c, ~rare | c}};
}

/* One bit of each of the numbers from `first` on, which is a multiple of PATTERNS. */
static struct pattern_bits counting_patterns(uint64_t first, size_t bit) {
  struct pattern_bits bits = {{0}};
  for (unsigned i = 0; i < PATTERNS; i++) bits.words[i / 64] |= ((first + i) >> bit & 1) << i % 64;
  return bits;
}

static void set_patterns(struct simulation *simulation, literal lit,
                         const struct pattern_bits *chosen) {
  uint64_t *words = simulation->values[variable_of(lit)].words;
  for (unsigned i = 0; i < PATTERN_WORDS; i++)
    words[i] = is_negative(lit) ? words[i] & ~chosen->words[i] : words[i] | chosen->words[i];
}

/* The cube gets every `stride`-th pattern. A pattern next to a counterexample often tells further
 * signals apart (Mishchenko and others, ICCAD 2006), so half of them have one literal flipped. */
static void impose_cube(struct engine *engine, struct simulation *simulation, struct span cube,
                        uint32_t first) {
  uint32_t stride = simulation->cube_count;
  struct pattern_bits chosen = {{0}};
  for (uint32_t i = first; i < PATTERNS; i += stride) chosen.words[i / 64] |= UINT64_C(1) << i % 64;
  for (uint32_t i = 0; i < cube.size; i++) set_patterns(simulation, cube.at[i], &chosen);
  spend_ticks(engine, 1 + cube.size / 2);
  if (simulation->keeps_cubes || !cube.size) return;
  for (uint32_t i = first + stride; i < PATTERNS; i += 2 * stride) {
    literal flipped = cube.at[random_below(&engine->random, cube.size)];
    simulation->values[variable_of(flipped)].words[i / 64] ^= UINT64_C(1) << i % 64;
  }
}

static void make_patterns(struct engine *engine, struct simulation *simulation) {
  for (size_t i = 0; i < simulation->open_signals.size; i++) {
    simulation->values[simulation->open_signals.at[i]] =
        simulation->counts_up ? counting_patterns(simulation->first_pattern, i)
                              : random_patterns(&engine->random);
    spend_ticks(engine, simulation->counts_up ? PATTERNS / 16 : 1);
  }
  const literal *next = simulation->cubes.at;
  for (uint32_t i = 0; i < simulation->cube_count; i++) {
    struct span cube = ended_clause(next);
    impose_cube(engine, simulation, cube, i);
    next += cube.size + 1;
  }
  simulation->cubes.size = simulation->cube_count = 0;
}

/* A literal of a gate is true just where its demands are met, so the shorter list will do. */
static literal cheaper_literal(const struct circuit *circuit, variable signal) {
  literal lit = positive(signal);
  return negated_if(lit,
                    signal_demands(circuit, negated(lit)).size < signal_demands(circuit, lit).size);
}

/* The patterns that meet the demands of a literal. */
static inline struct pattern_bits
allowing_patterns(struct engine *engine, const struct simulation *simulation, struct span demands) {
  struct pattern_bits met;
  for (unsigned i = 0; i < PATTERN_WORDS; i++) met.words[i] = UINT64_MAX;
  for (const literal *next = demands.at, *end = next + demands.size; next != end;) {
    struct pattern_bits satisfied = satisfying_patterns(simulation, &next);
    for (unsigned i = 0; i < PATTERN_WORDS; i++) met.words[i] &= satisfied.words[i];
  }
  engine->stats.ticks += 1 + demands.size / DEMAND_WORDS_PER_TICK;
  return met;
}

static void evaluate_gate(struct engine *engine, struct simulation *simulation,
                          const struct circuit *circuit, variable signal) {
  literal lit = cheaper_literal(circuit, signal);
  struct pattern_bits met = allowing_patterns(engine, simulation, signal_demands(circuit, lit));
  for (unsigned i = 0; i < PATTERN_WORDS; i++) met.words[i] ^= 0 - (uint64_t)is_negative(lit);
  simulation->values[signal] = met;
}

/* An open signal keeps the value that a pattern has for it, where its demands allow that. */
static void correct_open_signal(struct engine *engine, struct simulation *simulation,
                                const struct circuit *circuit, variable signal) {
  literal lit = positive(signal);
  struct span demands[] = {signal_demands(circuit, lit), signal_demands(circuit, negated(lit))};
  if (!demands[0].size && !demands[1].size) return;
  struct pattern_bits if_true = allowing_patterns(engine, simulation, demands[0]);
  struct pattern_bits if_false = allowing_patterns(engine, simulation, demands[1]);
  uint64_t *words = simulation->values[signal].words;
  for (unsigned i = 0; i < PATTERN_WORDS; i++) {
    words[i] = (words[i] & if_true.words[i]) | ~if_false.words[i];
    simulation->consistent.words[i] &= if_true.words[i] | if_false.words[i];
  }
}

/* Strays with the same hash form a new class. If that is by chance, a later run splits it. */
static void compare_with_leader(struct engine *engine, struct simulation *simulation,
                                variable signal) {
  literal leader = simulation->leaders[signal];
  if (!simulation->has_classes)
    leader = negated_if(TRUE_LITERAL, !is_true_in_pattern(simulation, positive(signal), 0));
  simulation->leaders[signal] = leader;
  uint64_t differences[PATTERN_WORDS], any = 0;
  for (unsigned i = 0; i < PATTERN_WORDS; i++)
    any |= differences[i] =
        simulation->values[signal].words[i] ^ pattern_word(simulation, leader, i);
  if (!any) return;
  uint64_t hash = variable_of(leader);
  for (unsigned i = 0; i < PATTERN_WORDS; i++)
    hash = (hash ^ hash >> 29) * UINT64_C(0xbf58476d1ce4e5b9) + differences[i];
  PUSH(&engine->memory, simulation->strays,
       sort_key(hash64(hash ^ hash >> 29), negated_if(positive(signal), is_negative(leader))));
}

static void form_new_classes(struct engine *engine, struct simulation *simulation) {
  key_vector *strays = &simulation->strays;
  watch__sort(&engine->memory, strays);
  for (size_t i = 0, first = 0; i < strays->size; i++) {
    if (key_rank(strays->at[i]) != key_rank(strays->at[first])) first = i;
    literal stray = key_item(strays->at[i]);
    simulation->leaders[variable_of(stray)] =
        negated_if(key_item(strays->at[first]), is_negative(stray));
    spend_ticks(engine, 1);
  }
  simulation->splits = (uint32_t)strays->size;
  strays->size = 0;
}

static void link_members(struct engine *engine, struct simulation *simulation, uint32_t count) {
  variable *previous = simulation->previous;
  for (variable signal = 0; signal < count; signal++) {
    variable leader = variable_of(simulation->leaders[signal]);
    previous[signal] = previous[leader];
    previous[leader] = signal;
  }
  spend_ticks(engine, count / 8);
}

static void simulate_signal(struct engine *engine, struct simulation *simulation,
                            const struct circuit *circuit, variable signal, literal equal) {
  if (variable_of(equal) != signal) {
    for (unsigned i = 0; i < PATTERN_WORDS; i++)
      simulation->values[signal].words[i] = pattern_word(simulation, equal, i);
    engine->stats.ticks += signal % 4 == 0;
    return;
  }
  if (circuit->is_open.at[signal])
    correct_open_signal(engine, simulation, circuit, signal);
  else
    evaluate_gate(engine, simulation, circuit, signal);
  if (!simulation->has_classes || variable_of(simulation->leaders[signal]) != signal)
    compare_with_leader(engine, simulation, signal);
}

void watch__start_simulation(struct engine *engine, struct simulation *simulation,
                             const struct circuit *circuit) {
  RESIZE(&engine->memory, simulation->values, signal_count(circuit));
  ALLOCATE_ZEROED(&engine->memory, simulation->previous, signal_count(circuit));
  ALLOCATE_ZEROED(&engine->memory, simulation->leaders, signal_count(circuit));
  for (unsigned i = 0; i < PATTERN_WORDS; i++) simulation->values[0].words[i] = UINT64_MAX;
  for (variable signal = 1; signal < signal_count(circuit); signal++)
    if (circuit->is_open.at[signal]) PUSH(&engine->memory, simulation->open_signals, signal);
  simulation->run_ticks = signal_count(circuit) + circuit->demands.size / 2 / DEMAND_WORDS_PER_TICK;
}

bool watch__simulate(struct engine *engine, struct simulation *simulation,
                     const struct circuit *circuit, const literal *equals, uint64_t limit) {
  if (!simulation->next) {
    make_patterns(engine, simulation);
    simulation->consistent = simulation->values[variable_of(TRUE_LITERAL)];
    simulation->next = 1;
  }
  for (; simulation->next < signal_count(circuit); simulation->next++) {
    if (!may_go_on(engine, limit)) return false;
    simulate_signal(engine, simulation, circuit, simulation->next, equals[simulation->next]);
  }
  form_new_classes(engine, simulation);
  link_members(engine, simulation, signal_count(circuit));
  simulation->next = 0;
  simulation->has_classes = true;
  engine->stats.simulations++;
  return true;
}

void watch__release_simulation(struct memory *memory, struct simulation *simulation) {
  DEALLOCATE(memory, simulation->values);
  DEALLOCATE(memory, simulation->leaders);
  DEALLOCATE(memory, simulation->previous);
  RELEASE(memory, simulation->open_signals);
  RELEASE(memory, simulation->strays);
  RELEASE(memory, simulation->cubes);
}
