/* Back-off: a technique that finds too little skips more and more rounds. */
#ifndef WATCH_SOLVE_BACKOFF_H
#define WATCH_SOLVE_BACKOFF_H

#include <stdbool.h>
#include <stdint.h>

struct backoff {
  uint32_t delay; /* the rounds that it was last told to skip */
  uint32_t skips; /* those of them that are left */
};

static inline bool has_turn(struct backoff *backoff) {
  if (!backoff->skips) return true;
  backoff->skips--;
  return false;
}

static inline void judge_technique(struct backoff *backoff, bool paid) {
  backoff->skips = backoff->delay = paid ? backoff->delay / 2 : 2 * backoff->delay + 2;
}

#endif
