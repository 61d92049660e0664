/* Prints the library's options with their choices, and its statistics, one on a line. */
#include <stdio.h>
#include <watch.h>

int main(void) {
  for (size_t i = 0; watch_option_name(i); i++)
    printf("option %s %s\n", watch_option_name(i), watch_option_choices(i));
  for (size_t i = 0; watch_statistic_name(i); i++)
    printf("statistic %s\n", watch_statistic_name(i));
  return 0;
}
