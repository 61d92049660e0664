/* Formats, compares and cleans strings. */
#include "common/strings.h"

#include "common/memory.h"

#include <ctype.h>
#include <stdarg.h>
#include <string.h>

char *string_format(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  int length = vsnprintf(NULL, 0, format, arguments);
  va_end(arguments);
  if (length < 0) console_die("a name is too long");
  char *text = allocate_zeroed((size_t)length + 1, 1);
  va_start(arguments, format);
  vsnprintf(text, (size_t)length + 1, format, arguments);
  va_end(arguments);
  return text;
}

bool string_starts_with(const char *text, const char *start) {
  return strncmp(text, start, strlen(start)) == 0;
}

bool string_ends_with(const char *text, const char *end) {
  size_t length = strlen(text), end_length = strlen(end);
  return length >= end_length && strcmp(text + length - end_length, end) == 0;
}

bool path_is_standard_stream(const char *path) { return path && strcmp(path, "-") == 0; }

bool string_has_extension(const char *path, const char *extension) {
  const char *rest = strrchr(path, '.');
  for (; rest && tolower((unsigned char)*rest) == *extension; rest++, extension++)
    if (!*rest) return true;
  return false;
}

int string_compare_naturally(const char *one, const char *other) {
  static const char DIGITS[] = "0123456789";
  for (;; one++, other++) {
    size_t digits = strspn(one, DIGITS), other_digits = strspn(other, DIGITS);
    if (digits > 0 && other_digits > 0 && digits != other_digits)
      return digits < other_digits ? -1 : 1;
    if (*one != *other || !*one) return (unsigned char)*one - (unsigned char)*other;
  }
}

char *string_make_printable(char *text) {
  for (char *character = text; *character; character++)
    if (iscntrl((unsigned char)*character)) *character = '_';
  return text;
}
