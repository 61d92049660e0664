/* Seeded random numbers, the same on every platform. C leaves open the order in which arguments
 * are evaluated, so draw at most once in an argument list: a seed must mean one thing. */
#ifndef SUPPORT_RANDOM_H
#define SUPPORT_RANDOM_H

#include <stdbool.h>
#include <stdint.h>

/* Any state is a good seed. */
struct random {
  uint64_t state;
};

uint64_t random_bits(struct random *random);

/* Uniform over low..high, both included. */
int32_t random_between(struct random *random, int32_t low, int32_t high);

/* Within 0..limit, with every order of magnitude about equally likely. */
uint64_t random_magnitude(struct random *random, uint64_t limit);

bool random_percent(struct random *random, int percent);

/* The literal or its negation. */
int32_t random_sign(struct random *random, int32_t literal);

#endif
