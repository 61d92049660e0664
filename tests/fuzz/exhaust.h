/* Runs one script over and over, and disturbs it at each point in turn: refuses each allocation, or
 * stops at each poll and then asks the same again. The result is a script like any other. */
#ifndef FUZZ_EXHAUST_H
#define FUZZ_EXHAUST_H

#include "fuzz/judge.h"

enum disturbance { DISTURB_NOTHING, DISTURB_ALLOCATIONS, DISTURB_POLLS };

/* The allocation or poll with this number, counted from 0 and from just before this step. */
struct point {
  enum disturbance disturbance;
  size_t step;
  int32_t number;
};

/* Takes out the script's own disturbances. Those that are to come then meet its proof being
 * written, or a poll wherever there can be one. */
void exhaust_prepare(struct script *script, enum disturbance disturbance);

struct script disturbed_script(const struct script *script, struct point point);

/* Returns whether all runs pass. `point` is kept current, so that it also locates a crash. */
bool exhaust(const struct script *script, enum disturbance disturbance, struct point *point,
             uint64_t *runs);

#endif
