/* The state of IC3, and what its parts ask of each other.
 *
 * A cube is a conjunction of latch literals, in any order, and stands for a set of states. Frame 0
 * is the reset states. Frame k includes every state that is reachable in at most k steps, and is
 * given by lemmas: cubes that it excludes. A lemma of level k is in the frames 1 to k, so each
 * frame includes the one before. No frame below the last has a bad state, so once such a level has
 * no lemma left, its frame equals the next and is an inductive invariant.
 *
 * ic3.c has the main loop, which alternates between block.c and push.c.
 *
 * A turn ends between two obligations or pushes. If a query has to be cut off, all that follow in
 * that turn answer WATCH_UNKNOWN and the loops wind down. Either way the next turn goes on
 * there. */
#ifndef IC3_STATE_H
#define IC3_STATE_H

#include "watchmc/core/literals.h"
#include "watchmc/ic3/abstraction.h"

struct lemma {
  struct literals cube;
  uint64_t signature; /* of the cube: see literals.h */
  bool replaced;      /* an equal or stronger lemma has taken its place */
  bool subsumed;      /* a stronger one has */
  bool shared;        /* the board has it, so it holds in every frame */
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
  struct lemmas lemmas;  /* of this level */
  struct lemmas clauses; /* all that ever came into the frame, in that order */
  struct obligations obligations;

  /* The solver is made and brought up to date only for a query. */
  watch_solver *solver;
  size_t clauses_seen, facts_seen; /* how far the solver has caught up with those lists */
  size_t clauses_loaded; /* the lemmas in the solver, also those that have been subsumed since */
};

struct ic3 {
  struct task *task;
  bool thorough;                 /* whether it abstracts, and works harder on each lemma */
  struct cone cone;              /* the part of the board's cone that this goal needs */
  const struct circuit *circuit; /* of that cone */
  uint32_t bad;                  /* true where any property of the goal fails */
  struct netlist netlist;
  struct abstraction abstraction;
  bool stopped;         /* a query of this turn was cut off */
  size_t pushing_level; /* where the pushes go on, or 0 while bad states are blocked */

  /* What comes from the board, and goes to it. */
  struct literals watched; /* by bad state of the cone: its property, or CLAUSE_END if proved */
  struct literals facts;   /* literals that hold in every frame */
  size_t lemmas_read;      /* a position in the board's lemmas */
  uint64_t next_sharing_ticks;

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

static inline void count_event(struct ic3 *ic3, enum count count) {
  board_count(ic3->task->board, count, 1);
}

static inline bool must_yield(struct ic3 *ic3) {
  return ic3->stopped || task_must_yield(ic3->task);
}

/* ---- query.c ---- */

/* Whether a solver has a state that steps into the cube. */
watch_result find_step_in(struct ic3 *ic3, watch_solver *solver, const struct literals *cube);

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

/* A solver with one step of the circuit, its constraints and the facts. */
watch_solver *new_step_solver(struct ic3 *ic3);
void exclude_cube(struct ic3 *ic3, watch_solver *solver, const struct literals *cube);

/* The solver of a frame, with all its clauses. That may void its last model or core. */
watch_solver *frame_solver(struct ic3 *ic3, size_t level);

/* Gives the frames' solvers back, to save memory. */
void unload_frames(struct ic3 *ic3);

struct lemma *add_lemma(struct ic3 *ic3, size_t level, const struct literals *cube);

/* Moves a lemma one level up, as its own cube or a part of it. */
void promote_lemma(struct ic3 *ic3, size_t level, struct lemma *lemma, const struct literals *cube);

/* A lemma of this level that excludes the whole cube, or null. */
const struct lemma *find_lemma(struct ic3 *ic3, size_t level, const struct literals *cube);

/* ---- generalize.c ---- */

/* After find_predecessor found none: learns a lemma that excludes the cube and as much else as it
 * can, and returns its level, which may be higher. */
size_t learn_lemma(struct ic3 *ic3, size_t level, const struct literals *cube, double difficulty);

/* ---- push.c ---- */

/* Moves lemmas to higher levels, from `pushing_level` on, which is 0 afterwards unless the turn has
 * ended. Returns a level that is left without any, or 0. */
size_t push_lemmas(struct ic3 *ic3);

void forget_obstacle(struct lemma *lemma);

/* ---- share.c ---- */

/* Takes the cone of the task's goal, with the other properties that it can compute. */
void extract_own_cone(struct ic3 *ic3);

/* Takes in the lemmas and properties that others have proved. */
void read_board(struct ic3 *ic3);

/* Now and then, hands in the lemmas of the last level that are inductive already. */
void share_lemmas(struct ic3 *ic3);

/* Hands in the lemmas from an empty level on, and the goal's properties, which follow from them. */
void hand_in_invariant(struct ic3 *ic3, size_t level);

/* ---- block.c ---- */

/* Returns true once the last frame has no bad state, and false if the turn ends first, or if there
 * is an obligation that includes a reset state. That one is then in `reached`. */
bool block_bad_states(struct ic3 *ic3, const struct obligation **reached);

void forget_obligations(struct ic3 *ic3);

#endif
