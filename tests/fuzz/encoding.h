/* Spells out linear constraints as clauses, for the oracle. It normalises nothing and computes in
 * 128 bits, so it shares neither code nor method with the library. */
#ifndef FUZZ_ENCODING_H
#define FUZZ_ENCODING_H

#include "fuzz/identities.h"

#include <watch.h>

__extension__ typedef __int128 exact;

/* Literals that may stand in for any other here. */
enum { ALWAYS = INT32_MAX, NEVER = -INT32_MAX };

struct encoding {
  struct identities *identities; /* gives it its own variables */
  struct literals clauses;
};

struct terms {
  struct literals literals;
  const int64_t *coefficients; /* null if all are 1 */
};

static inline exact coefficient_at(const struct terms *terms, size_t index) {
  return terms->coefficients ? terms->coefficients[index] : 1;
}

void encode_clause(struct encoding *encoding, const struct literals *clause);

/* Where `guard` is true, the sum stands in this relation to the bound. With large coefficients the
 * clauses grow as 2 to the power of half the number of terms. */
void encode_linear(struct encoding *encoding, int32_t guard, const struct terms *terms,
                   watch_relation relation, exact bound);

#endif
