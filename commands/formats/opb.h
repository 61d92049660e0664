/* Reads OPB and WBO, the formats of the pseudo-Boolean competitions, and hands on one linear
 * constraint at a time.
 *
 * Products, "!=" and soft constraints are encoded with hidden variables. The models of what is
 * handed on, without those variables, are the file's. The objective of WBO is the cost of the soft
 * constraints that are violated. */
#ifndef OPB_H
#define OPB_H

#include "formats/input.h"
#include "formats/opb_names.h"

/* Only the first three are handed on. */
enum opb_relation { OPB_AT_LEAST, OPB_AT_MOST, OPB_EXACTLY, OPB_ABOVE, OPB_BELOW, OPB_UNEQUAL };
enum opb_goal { OPB_DECIDE, OPB_MINIMIZE, OPB_MAXIMIZE };

struct opb_sum {
  struct literal_list literals;
  struct {
    int64_t *items;
    size_t count, capacity;
  } coefficients; /* one for each literal */
};

void opb_append_term(struct opb_sum *sum, int64_t coefficient, int32_t literal);
void opb_release_sum(struct opb_sum *sum);

struct opb_constraint {
  struct opb_sum sum;
  enum opb_relation relation;
  int64_t bound;
  int32_t guard; /* unless 0, the constraint need hold only where this literal is true */
};

typedef void opb_constraint_callback(void *context, const struct opb_constraint *constraint);

/* What a file holds besides its constraints. */
struct opb_problem {
  enum opb_goal goal;
  struct opb_sum objective;
  struct opb_names names;
};

/* Whether the input is OPB rather than DIMACS or iCNF. It passes only space, and looks no further
 * than it must. */
bool opb_recognise(struct input *input);

/* Returns false if the input failed or was stopped. Either way the problem must be released. */
bool opb_read(struct input *input, struct opb_problem *problem, void *context,
              opb_constraint_callback *callback);
void opb_release(struct opb_problem *problem);

#endif
