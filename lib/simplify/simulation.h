/* Simulates a circuit on a vector of patterns at a time, and keeps the classes of the signals that
 * no pattern has told apart, up to sign. The lowest signal of a class is its leader. */
#ifndef WATCH_SIMPLIFY_SIMULATION_H
#define WATCH_SIMPLIFY_SIMULATION_H

#include "simplify/circuit.h"

enum { PATTERN_WORDS = 4, PATTERNS = 64 * PATTERN_WORDS };

/* A bit for each pattern. */
struct pattern_bits {
  uint64_t words[PATTERN_WORDS];
};

struct simulation {
  struct pattern_bits *values; /* by signal */
  literal *leaders;            /* by signal: the literal of its leader that it has equalled */
  variable *previous; /* by signal: the next lower member of its class; for a leader, the highest */
  word_vector open_signals;
  struct pattern_bits consistent; /* the patterns in which each of those has a value to take */
  variable next;                  /* the signal to evaluate, or 0 between runs */
  key_vector strays;  /* of this run: the literals that have differed from their leaders */
  uint32_t splits;    /* their number in the last run */
  bool has_classes;   /* or else the next run forms them */
  uint64_t run_ticks; /* what one costs */
  literal_vector
      cubes; /* for the next run: literals of open signals, each set ended by NO_LITERAL */
  uint32_t cube_count; /* at most PATTERNS */
  bool keeps_cubes;    /* every pattern must agree with one of them */

  bool counts_up; /* the patterns are not random, but the numbers from `first_pattern` on */
  uint64_t first_pattern;
};

static inline uint64_t pattern_word(const struct simulation *simulation, literal lit,
                                    unsigned word) {
  return simulation->values[variable_of(lit)].words[word] ^ (0 - (uint64_t)is_negative(lit));
}

static inline bool is_true_in_pattern(const struct simulation *simulation, literal lit,
                                      unsigned pattern) {
  return pattern_word(simulation, lit, pattern / 64) >> pattern % 64 & 1;
}

/* The patterns of the last run that satisfy the clause at `*clause`, which moves past its end. */
static inline struct pattern_bits satisfying_patterns(const struct simulation *simulation,
                                                      const literal **clause) {
  struct pattern_bits bits = {{0}};
  for (literal lit; (lit = *(*clause)++) != NO_LITERAL;)
    for (unsigned i = 0; i < PATTERN_WORDS; i++) bits.words[i] |= pattern_word(simulation, lit, i);
  return bits;
}

/* Sets up a zeroed simulation. Its first run forms the classes. */
void watch__start_simulation(struct engine *engine, struct simulation *simulation,
                             const struct circuit *circuit);

/* One run, on patterns that complete the cubes at random, which it uses up. A signal that `equals`
 * maps to another literal is known to equal that. Returns false if the solve must stop or the ticks
 * reach `limit` first; the next call then goes on. */
bool watch__simulate(struct engine *engine, struct simulation *simulation,
                     const struct circuit *circuit, const literal *equals, uint64_t limit);

void watch__release_simulation(struct memory *memory, struct simulation *simulation);

#endif
