/* Reads OPB, the format of the pseudo-Boolean competitions, and hands on one constraint at a time.
 *
 * Each distinct product of literals becomes a variable, with constraints that make it equal to the
 * product, so the models of what is handed on are those of the file, one for one. */
#ifndef OPB_H
#define OPB_H

#include "formats/input.h"
#include "formats/opb_names.h"

enum opb_relation { OPB_AT_LEAST, OPB_AT_MOST, OPB_EXACTLY };
enum opb_goal { OPB_DECIDE, OPB_MINIMIZE, OPB_MAXIMIZE };

struct opb_sum {
  struct literal_list literals;
  struct {
    int64_t *items;
    size_t count, capacity;
  } coefficients; /* one for each literal */
};

struct opb_constraint {
  struct opb_sum sum;
  enum opb_relation relation;
  int64_t bound;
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
