/* Usage: scan_bounds N
 *
 * Counts the checks of each scan on one branch. The watch starts on the first of N elements, and
 * whichever element is watched becomes unacceptable, until the scan fails. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <watch_scan.h>

/* NoState makes five thousand million checks at this size. */
enum { MAX_SIZE = 100000, SCAN_COUNT = 4 };
static const char *const NAMES[SCAN_COUNT] = {"nostate", "restore", "circular", "middleout"};

struct branch {
  bool lost[MAX_SIZE];
  unsigned long long checks;
};

static bool is_acceptable(void *context, size_t index) {
  struct branch *branch = context;
  branch->checks++;
  return !branch->lost[index];
}

static unsigned long long count_checks(watch_scan_kind kind, size_t size) {
  struct branch branch = {0};
  const watch_scan_list list = {size, is_acceptable, NULL, &branch};
  watch_scan_cursor cursor = {0, false};
  do branch.lost[cursor.position] = true;
  while (watch_scan_next(kind, &list, &cursor));
  return branch.checks;
}

/* Returns 0 for anything but a number from 1 to MAX_SIZE. */
static size_t parse_size(const char *text) {
  if (text[strspn(text, "0123456789")]) return 0;
  unsigned long size = strtoul(text, NULL, 10);
  return size <= MAX_SIZE ? size : 0;
}

int main(int count, char **arguments) {
  size_t size = count == 2 ? parse_size(arguments[1]) : 0;
  if (!size) {
    fprintf(stderr, "usage: scan_bounds N, where N is a number of elements from 1 to %d\n",
            MAX_SIZE);
    return EXIT_FAILURE;
  }
  for (watch_scan_kind kind = WATCH_SCAN_NOSTATE; kind <= WATCH_SCAN_MIDDLEOUT; kind++)
    printf("%s %llu\n", NAMES[kind], count_checks(kind, size));
  return EXIT_SUCCESS;
}
