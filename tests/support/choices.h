/* Reads what watch_option_choices says, so that tests cover an option without naming it. */
#ifndef SUPPORT_CHOICES_H
#define SUPPORT_CHOICES_H

#include <stdbool.h>
#include <stddef.h>

enum { OPTION_TEXT_BYTES = 64, MAX_WORDS = 16 };

/* An option's name or value. */
struct option_text {
  char text[OPTION_TEXT_BYTES];
};

struct choices {
  size_t word_count; /* 0 for a range of numbers */
  struct option_text words[MAX_WORDS];
  long long low, high;
};

struct option_text option_text_of(const char *text);
struct option_text option_text_of_number(long long number);

/* The words or the range of an option that does not name a file. */
struct choices choices_of(size_t option);

/* False for the options that make the library write somewhere. */
bool option_is_silent(size_t option);

bool option_ends_with(size_t option, const char *suffix);

#endif
