/* A client of watch_scan.h alone, which is both C and C++. */
#include "watch_scan.h"

static bool is_odd(void *numbers, size_t index) { return ((int *)numbers)[index] % 2; }

int main(void) {
  int numbers[] = {2, 3, 4, 5};
  const watch_scan_list list = {4, is_odd, NULL, numbers};
  watch_scan_cursor cursor;
  watch_scan_saved entry;
  watch_scan_log log = {&entry, 1, 0};
  if (!watch_scan_first(&list, &cursor) || !watch_scan_save(&log, &cursor)) return 1;
  numbers[1] = 0;
  if (!watch_scan_next(WATCH_SCAN_RESTORE, &list, &cursor) || cursor.position != 3) return 1;
  watch_scan_undo(&log, 0);
  return cursor.position != 1;
}
