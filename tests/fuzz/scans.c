/* Each scan goes once round the list. They differ in where they start and leave the cursor. */
#include "fuzz/scans.h"

#include "support/random.h"

static size_t find_from(const watch_scan_list *list, size_t start) {
  for (size_t step = 0; step < list->size; step++) {
    size_t index = (start + step) % list->size;
    if (list->acceptable(list->context, index)) return index;
  }
  return WATCH_SCAN_NONE;
}

static size_t scan_without_cursor(void *context, const watch_scan_list *list,
                                  watch_scan_cursor *cursor) {
  (void)context;
  (void)cursor;
  return find_from(list, list->size / 2);
}

static size_t scan_past_cursor(void *context, const watch_scan_list *list,
                               watch_scan_cursor *cursor) {
  (void)context;
  size_t found = find_from(list, cursor->position);
  cursor->position = found == WATCH_SCAN_NONE ? list->size : found + 1;
  return found;
}

static size_t scan_erratically(void *context, const watch_scan_list *list,
                               watch_scan_cursor *cursor) {
  (void)context;
  struct random random = {cursor->position + list->size};
  cursor->position = (size_t)(random_bits(&random) % (list->size + 1));
  cursor->backward = random_percent(&random, 50);
  return find_from(list, (size_t)random_between(&random, 0, INT16_MAX));
}

watch_scan_function *scan_number(int32_t number) {
  static watch_scan_function *const scans[SCANS] = {scan_without_cursor, scan_past_cursor,
                                                    scan_erratically};
  return number >= 1 && number <= SCANS ? scans[number - 1] : NULL;
}
