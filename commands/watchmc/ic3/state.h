/* The state of IC3, and what its parts ask of each other.
 *
 * A cube is a conjunction of latch literals, in any order, and stands for a set of states. Frame 0
 * is the reset states. Frame k includes every state that is reachable in at most k steps, and is
 * given by lemmas: cubes that it excludes. A lemma of level k is in the frames 1 to k, so each
 * frame includes the one before. No frame below the last has a bad state, so once such a level has
 * no lemma left, its frame equals the next and is an inductive invariant.
 *
 * After a stop every query answers WATCH_UNKNOWN, and all loops wind down. */
#ifndef IC3_STATE_H
#define IC3_STATE_H

#include "watchmc/ic3/encode.h"
#include "watchmc/ic3/ic3.h"
#include "watchmc/ic3/literals.h"

struct lemma {
  struct literals cube;
  uint64_t signature; /* of the cube: see literals.h */
  bool subsumed;      /* a stronger lemma has taken its place */
  /* A state that kept the lemma from being pushed: a bit for each latch, or null. It satisfies the
   * first `obstacle_checked` clauses of the frame of the lemma's level. */
  uint8_t *obstacle;
  size_t obstacle_checked;
};

struct lemmas {
  struct lemma **items;
  size_t count, capacity;
};

/* States that all lead to a bad state, so that they must be shown unreachable. */
struct obligation {
  struct literals cube;
  struct literals inputs;             /* these take each of its states into the successor */
  const struct obligation *successor; /* null if the inputs make the states bad */
  size_t distance;                    /* in steps from the bad state */
  double difficulty;                  /* how often it has lately been worked on */
};

struct obligations {
  struct obligation **items;
  size_t count, capacity;
};

struct frame {
  watch_solver *solver;
  struct lemmas lemmas;  /* of this level */
  struct lemmas clauses; /* all that the solver was given, in that order */
  struct obligations obligations;
};

struct ic3 {
  const struct circuit *circuit;
  uint32_t bad;
  struct netlist netlist;
  struct search *search;
  struct solvers *solvers;
  struct ic3_statistics *statistics;
  bool stopped;

  struct {
    struct frame *items;
    size_t count, capacity;
  } frames;
  struct lemmas all_lemmas;      /* owns them */
  struct obligations discharged; /* blocked in every frame, but maybe still successors */

  double *activity; /* by literal: how often its latch has lately been in a lemma */
  double activity_increment;
  bool *marked;             /* by literal; all false between calls */
  struct literals required; /* scratch space for lifting */
  struct clause clause;     /* scratch space */
};

static inline size_t last_level(const struct ic3 *ic3) { return ic3->frames.count - 1; }

/* ---- query.c ---- */

/* Whether the last frame has a bad state. */
watch_result find_bad_state(struct ic3 *ic3);

/* Whether the frame below `level` has a state outside the cube that steps into it. If it has none,
 * the cube can be a lemma of that level. */
watch_result find_predecessor(struct ic3 *ic3, size_t level, const struct literals *cube);

/* The same for a cube that the frame below is known to exclude, which makes the query cheaper. */
watch_result find_step_into(struct ic3 *ic3, size_t level, const struct literals *cube);

/* After either found none: drops the literals that are not in the core, but never so many that the
 * cube includes a reset state. */
void shrink_to_core(struct ic3 *ic3, size_t level, struct literals *cube);

bool includes_reset(const struct ic3 *ic3, const struct literals *cube);

/* ---- lift.c ---- */

/* Widens the state that a query found in a frame to a cube. Under `inputs`, all its states keep the
 * constraints and step into `successor` or, if that is null, are bad. The inputs are appended,
 * unless that list is null. */
void lift(struct ic3 *ic3, size_t level, const struct literals *successor, struct literals *cube,
          struct literals *inputs);

/* ---- frames.c ---- */

void open_frame(struct ic3 *ic3);
void release_frames(struct ic3 *ic3);

void add_lemma(struct ic3 *ic3, size_t level, const struct literals *cube);

/* Moves a lemma one level up, as its own cube or a part of it. */
void promote_lemma(struct ic3 *ic3, size_t level, struct lemma *lemma, const struct literals *cube);

/* A lemma of this level that excludes the whole cube, or null. */
const struct lemma *find_lemma(struct ic3 *ic3, size_t level, const struct literals *cube);

/* ---- generalize.c ---- */

/* After find_predecessor found none: learns a lemma that excludes the cube and as much else as it
 * can, and returns its level, which may be higher. */
size_t learn_lemma(struct ic3 *ic3, size_t level, const struct literals *cube, double difficulty);

/* ---- push.c ---- */

/* Moves lemmas to higher levels. Returns a level that is left without any, or 0. */
size_t push_lemmas(struct ic3 *ic3);

/* ---- block.c ---- */

/* Excludes all bad states from the last frame and returns null, as it does when stopped. If that
 * cannot be done, it returns an obligation that includes a reset state. */
const struct obligation *block_bad_states(struct ic3 *ic3);

void release_obligations(struct obligations *obligations);

#endif
