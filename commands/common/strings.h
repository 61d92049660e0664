/* Small things to do with strings. */
#ifndef COMMON_STRINGS_H
#define COMMON_STRINGS_H

#include "common/console.h"

#include <stddef.h>

/* A list that does not own its strings. */
struct strings {
  const char **items;
  size_t count, capacity;
};

/* Like sprintf, into a block that is given back with free. */
char *string_format(const char *format, ...) CHECKED_FORMAT(1);

bool string_starts_with(const char *text, const char *start);
bool string_ends_with(const char *text, const char *end);

/* In either case, as in "TOP.V" for ".v". */
bool string_has_extension(const char *path, const char *extension);

/* Whether it is "-", the name of standard input or output. The path may be null. */
bool path_is_standard_stream(const char *path);

/* Like strcmp, but "a[9]" comes before "a[10]". */
int string_compare_naturally(const char *one, const char *other);

/* Replaces control characters, which would act as commands to a terminal. Returns the text. */
char *string_make_printable(char *text);

#endif
