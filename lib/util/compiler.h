/* Hints to the compiler. Each has a plain C11 fallback, and none changes a result. */
#ifndef WATCH_UTIL_COMPILER_H
#define WATCH_UTIL_COMPILER_H

/* A function that only prefetches must be ALWAYS_INLINE, or gcc drops it as having no effect. */
#ifdef __GNUC__
#define ALWAYS_INLINE inline __attribute__((always_inline))
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define PREFETCH(address) __builtin_prefetch(address)
#define FORMATS_LIKE_PRINTF(format_place, first_argument)                                          \
  __attribute__((format(printf, format_place, first_argument)))
#else
#define ALWAYS_INLINE inline
#define UNLIKELY(condition) (condition)
#define PREFETCH(address) ((void)(address))
#define FORMATS_LIKE_PRINTF(format_place, first_argument)
#endif

/* True about one time in four: off the straight path, but not to be compiled for size. */
#if defined(__has_builtin)
#if __has_builtin(__builtin_expect_with_probability)
#define SOMETIMES(condition) __builtin_expect_with_probability(!!(condition), 1, 0.25)
#endif
#endif
#ifndef SOMETIMES
#define SOMETIMES(condition) (condition)
#endif

#endif
