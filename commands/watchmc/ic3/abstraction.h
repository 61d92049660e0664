/* Localisation abstraction inside IC3, after Ho, Mishchenko, Brayton and Eén. As in rIC3, it covers
 * constraints too, and is refined by the core of a bounded check.
 *
 * A property often rests on a few of the latches in its cone, and lemmas about the others are a
 * waste. So latches and constraints start out hidden. The frames' solvers still have them, but
 * lifting treats such a latch as an input and ignores such a constraint, which keeps them out of
 * all cubes. Lemmas stay true of the whole circuit. A chain of obligations that reaches a reset
 * state may be spurious, though, and then some more must be shown. */
#ifndef IC3_ABSTRACTION_H
#define IC3_ABSTRACTION_H

#include "watchmc/core/engine.h"
#include "watchmc/core/unroll.h"
#include "watchmc/ic3/encode.h"

struct obligation;

/* A part is a latch, by its index, or a constraint, by its index plus the number of latches. */
struct abstraction {
  struct task *task;
  const struct circuit *circuit;
  uint32_t bad;
  bool *shown;            /* by part */
  struct literals hidden; /* the other parts */

  /* An unrolling in which each part has a guard that switches it on. It has no solver at first. */
  struct unrolling unrolling;
  int32_t *guards;           /* by part */
  struct clause step_guards; /* by step: a second guard of its constraints */
  size_t refinements;
  uint64_t ticks, free_ticks; /* of all refinements, and of their queries that ignored the chain */
};

/* It hides all parts, or none. */
void abstraction_start(struct abstraction *abstraction, struct task *task,
                       const struct circuit *circuit, uint32_t bad, bool hides);
void abstraction_release(struct abstraction *abstraction);

/* Whether it keeps growing by small steps towards the whole circuit. */
bool abstraction_is_futile(const struct abstraction *abstraction);

/* Takes a chain that begins in a reset state. If that leads to a counterexample, it starts the
 * trace and returns true. Otherwise it shows more. */
bool abstraction_refine(struct abstraction *abstraction, const struct obligation *first,
                        struct trace *trace);

#endif
