/* Parses the choices of an option: "a|b|c" or "LOW..HIGH". */
#include "support/choices.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <watch.h>

struct option_text option_text_of(const char *text) {
  struct option_text copy;
  snprintf(copy.text, sizeof copy.text, "%s", text);
  return copy;
}

struct option_text option_text_of_number(long long number) {
  struct option_text digits;
  snprintf(digits.text, sizeof digits.text, "%lld", number);
  return digits;
}

struct choices choices_of(size_t option) {
  struct choices choices = {0};
  const char *text = watch_option_choices(option);
  const char *dots = strstr(text, "..");
  if (dots) {
    choices.low = strtoll(text, NULL, 10);
    choices.high = strtoll(dots + 2, NULL, 10);
    return choices;
  }
  while (*text && choices.word_count < MAX_WORDS) {
    size_t length = strcspn(text, "|");
    snprintf(choices.words[choices.word_count++].text, OPTION_TEXT_BYTES, "%.*s", (int)length,
             text);
    text += length + (text[length] == '|');
  }
  return choices;
}

bool option_is_silent(size_t option) {
  const char *name = watch_option_name(option);
  return strcmp(name, "log") != 0 && strncmp(name, "proof", strlen("proof")) != 0 &&
         strcmp(watch_option_choices(option), "FILE") != 0;
}

bool option_ends_with(size_t option, const char *suffix) {
  const char *name = watch_option_name(option);
  return strlen(name) >= strlen(suffix) && !strcmp(name + strlen(name) - strlen(suffix), suffix);
}
