/* The library's loop under Circular, with other ways to search the literals. All find the same
 * literal and count the same checks, which the race asserts. None beats the library's own.
 *
 *   one-by-one    a branch for each literal
 *   avx2, avx512  masked gathers of 8 or 16 values, where the library takes a clause to be long */
#include "loops.h"
#include "scan/circular.h"
#include "search/propagate.h"

static ALWAYS_INLINE size_t scan_one_by_one(struct scanner *scanner, struct clause *clause) {
  return scan_clause(WATCH_SCAN_CIRCULAR, scanner, clause);
}

static bool time_one_by_one(struct runner *runner) {
  return propagate_with(runner->engine, scan_one_by_one, UINT64_MAX);
}

#if defined(__GNUC__) && defined(__x86_64__)
#define HAVE_GATHERS
#include <immintrin.h>

/* Without optimisation, the gather in gcc's header is a macro that draws this warning. */
#pragma GCC diagnostic ignored "-Wsign-conversion"

#define TARGET(features) __attribute__((target(features)))

/* Each gather gives the first literal of [from, to) that is not false, or WATCH_SCAN_NONE.
 *
 * A gather reads four bytes. To stay inside the values, whose room is a multiple of that, it takes
 * the aligned word that holds a literal's byte, and shifts that byte's sign to the top. */
TARGET("avx2")
static inline size_t gather_avx2(const truth *values, const literal *literals, size_t from,
                                 size_t to) {
  const __m256i lanes = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
  for (; from < to; from += sizeof(__m256i) / sizeof(literal)) {
    __m256i live = _mm256_cmpgt_epi32(_mm256_set1_epi32((int)(to - from)), lanes);
    __m256i taken = _mm256_maskload_epi32((const int *)literals + from, live);
    __m256i words = _mm256_mask_i32gather_epi32(_mm256_set1_epi32(IS_FALSE), (const int *)values,
                                                _mm256_srli_epi32(taken, 2), live, 4);
    __m256i shifts = _mm256_andnot_si256(_mm256_slli_epi32(taken, 3), _mm256_set1_epi32(24));
    int falses = _mm256_movemask_ps(_mm256_castsi256_ps(_mm256_sllv_epi32(words, shifts)));
    if (falses != UINT8_MAX) return from + (size_t)__builtin_ctz(~(unsigned)falses);
  }
  return WATCH_SCAN_NONE;
}

TARGET("avx512f")
static inline size_t gather_avx512(const truth *values, const literal *literals, size_t from,
                                   size_t to) {
  const __m512i lanes = _mm512_set_epi32(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
  for (; from < to; from += sizeof(__m512i) / sizeof(literal)) {
    __mmask16 live = _mm512_cmpgt_epi32_mask(_mm512_set1_epi32((int)(to - from)), lanes);
    __m512i taken = _mm512_maskz_loadu_epi32(live, literals + from);
    __m512i words = _mm512_mask_i32gather_epi32(_mm512_set1_epi32(IS_FALSE), live,
                                                _mm512_srli_epi32(taken, 2), values, 4);
    __m512i shifts = _mm512_andnot_si512(_mm512_slli_epi32(taken, 3), _mm512_set1_epi32(24));
    __mmask16 open =
        _mm512_cmpge_epi32_mask(_mm512_sllv_epi32(words, shifts), _mm512_setzero_si512());
    if (open) return from + (size_t)__builtin_ctz(open);
  }
  return WATCH_SCAN_NONE;
}

/* The whole loop is compiled for the gather's processor, so that it can inline it. */
#define INSTANTIATE(name, features)                                                                \
  TARGET(features)                                                                                 \
  static ALWAYS_INLINE size_t find_##name(void *context, size_t from, size_t to, bool backward) {  \
    const struct scanner *scanner = context;                                                       \
    (void)backward;                                                                                \
    return gather_##name(scanner->values, scanner->literals, from, to);                            \
  }                                                                                                \
  TARGET(features)                                                                                 \
  static ALWAYS_INLINE size_t scan_##name(struct scanner *scanner, struct clause *clause) {        \
    return scan_circular_with(find_##name, scanner, clause);                                       \
  }                                                                                                \
  TARGET(features) static bool time_##name(struct runner *runner) {                                \
    return propagate_with(runner->engine, scan_##name, UINT64_MAX);                                \
  }

INSTANTIATE(avx2, "avx2")
INSTANTIATE(avx512, "avx512f")

static bool has_avx2(void) { return __builtin_cpu_supports("avx2"); }
static bool has_avx512(void) { return __builtin_cpu_supports("avx512f"); }
#endif

#define FINDER_LOOP(name, timed, is_available)                                                     \
  { name, WATCH_SCAN_CIRCULAR, load_engine, NULL, timed, count_library, is_available }

const struct loop finder_loops[] = {FINDER_LOOP("one-by-one", time_one_by_one, NULL),
#ifdef HAVE_GATHERS
                                    FINDER_LOOP("avx2", time_avx2, has_avx2),
                                    FINDER_LOOP("avx512", time_avx512, has_avx512),
#endif
                                    {0}};
