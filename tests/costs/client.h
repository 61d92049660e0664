/* A client that holds a circuit of independent blocks, and repeats a random pattern of calls. */
#ifndef COSTS_CLIENT_H
#define COSTS_CLIENT_H

#include "support/ledger.h"
#include "support/literals.h"

#include <stdio.h>
#include <watch.h>

enum { INPUTS = 8, SIGNALS = 32, BUSY_BLOCKS = 4, MAX_MOVES = 5 };

/* What becomes of the variables that a move has made. */
enum ending { KEPT, FIXED, RELEASED, ENDINGS };

struct move {
  size_t kind;    /* an index into `move_kinds` */
  int32_t amount; /* of gates, clauses or literals */
  enum ending ending;
};

/* What happens once, before the moves. */
enum prelude { NOTHING, EVERY_BLOCK_ASKED, HARD_QUERY, STOPPED_INTAKE, PRELUDES };

struct pattern {
  uint64_t seed;
  enum prelude prelude;
  struct move moves[MAX_MOVES];
  size_t count;
};

struct client {
  watch_solver *solver;
  struct random random;
  int32_t blocks;
  int32_t first_free;  /* the lowest variable that is not in use */
  uint64_t touched;    /* literals that the calls have been about: what they may cost in ticks */
  uint64_t remembered; /* literals that the solver must keep: what they may cost in bytes */
};

struct move_kind {
  const char *name;
  void (*make)(struct client *client, const struct move *move);
};

/* moves.c */

extern const struct move_kind move_kinds[];
extern const size_t move_kind_count;

/* Builds the circuit and plays the prelude. */
void set_up(struct client *client, enum prelude prelude);

/* pattern.c */

struct pattern pattern_of(uint64_t seed);
void print_pattern(FILE *file, const struct pattern *pattern);
void play_rounds(struct client *client, const struct pattern *pattern, int32_t rounds);

#endif
