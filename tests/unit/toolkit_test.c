/* watch_scan.h, call by call. A list is a string, in which the capitals are acceptable. The bounds
 * and the invariant over whole trees are in tests/theorems/. */
#include "unit/harness.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <watch_scan.h>

enum { ROOM = 64 };

struct letters {
  char text[ROOM];
  char checked[ROOM]; /* the letters that the test has been asked about, in order */
  watch_scan_list list;
};

static bool is_capital(void *context, size_t index) {
  struct letters *letters = context;
  ck_assert_uint_lt(index, letters->list.size);
  strncat(letters->checked, &letters->text[index], 1);
  return isupper(letters->text[index]);
}

static void swap_letters(void *context, size_t a, size_t b) {
  char *text = ((struct letters *)context)->text;
  char kept = text[a];
  text[a] = text[b];
  text[b] = kept;
}

static const watch_scan_list *spell(struct letters *letters, const char *text) {
  *letters = (struct letters){.list = {strlen(text), is_capital, swap_letters, letters}};
  (void)snprintf(letters->text, sizeof letters->text, "%s", text);
  return &letters->list;
}

/* ---- One watch ---- */

START_TEST(first_watches_the_first_acceptable_element) {
  struct letters letters;
  watch_scan_cursor cursor = {7, true};
  ck_assert(watch_scan_first(spell(&letters, "abCD"), &cursor));
  ck_assert(cursor.position == 2 && !cursor.backward);
  ck_assert_str_eq(letters.checked, "abC");
  ck_assert(!watch_scan_first(spell(&letters, "abc"), &cursor));
  ck_assert_uint_eq(cursor.position, 0);
}
END_TEST

START_TEST(each_scan_checks_in_the_order_of_the_manuals_picture) {
  watch_scan_kind kind = (watch_scan_kind)_i;
  static const char *const order[SCANS] = {"abcdE", "dE", "ijklabcdE", "ijklgF"};
  struct letters letters;
  watch_scan_cursor cursor = {kind == WATCH_SCAN_RESTORE ? 2 : 7, false};
  ck_assert(watch_scan_next(kind, spell(&letters, "abcdEFghijkl"), &cursor));
  ck_assert_str_eq(letters.checked, order[kind]);
  ck_assert_uint_eq(cursor.position, kind == WATCH_SCAN_MIDDLEOUT ? 5 : 4);
  ck_assert_str_eq(letters.text, "abcdEFghijkl");
}
END_TEST

START_TEST(a_failed_scan_leaves_the_watch_where_it_is) {
  watch_scan_kind kind = (watch_scan_kind)_i;
  static const char *const order[SCANS] = {"abcde", "de", "deab", "deba"};
  struct letters letters;
  watch_scan_cursor cursor = {2, false};
  ck_assert(!watch_scan_next(kind, spell(&letters, "abcde"), &cursor));
  ck_assert_str_eq(letters.checked, order[kind]);
  ck_assert_uint_eq(cursor.position, 2);
}
END_TEST

START_TEST(middle_out_keeps_its_direction_until_that_fails) {
  struct letters letters;
  watch_scan_cursor cursor = {2, true};
  ck_assert(watch_scan_next(WATCH_SCAN_MIDDLEOUT, spell(&letters, "aBcD"), &cursor));
  ck_assert(cursor.position == 1 && cursor.backward);
  ck_assert(watch_scan_next(WATCH_SCAN_MIDDLEOUT, spell(&letters, "abcD"), &cursor));
  ck_assert(cursor.position == 3 && !cursor.backward);
  ck_assert_str_eq(letters.checked, "acD");
}
END_TEST

START_TEST(lists_of_no_or_one_element_have_no_other) {
  watch_scan_kind kind = (watch_scan_kind)_i;
  struct letters letters;
  watch_scan_cursor cursor;
  ck_assert(!watch_scan_first(spell(&letters, ""), &cursor));
  ck_assert(!watch_scan_next(kind, &letters.list, &cursor));
  ck_assert(watch_scan_first(spell(&letters, "A"), &cursor));
  ck_assert(!watch_scan_next(kind, spell(&letters, "a"), &cursor));
  ck_assert_uint_eq(cursor.position, 0);
}
END_TEST

static bool is_at_either_end(void *context, size_t index) {
  (void)context;
  return index == 0 || index == SIZE_MAX - 1;
}

START_TEST(the_largest_list_overflows_nothing) {
  const watch_scan_list list = {SIZE_MAX, is_at_either_end, NULL, NULL};
  watch_scan_cursor cursor = {SIZE_MAX - 3, false};
  ck_assert(watch_scan_next(WATCH_SCAN_CIRCULAR, &list, &cursor));
  ck_assert_uint_eq(cursor.position, SIZE_MAX - 1);
  ck_assert(watch_scan_next(WATCH_SCAN_CIRCULAR, &list, &cursor));
  ck_assert_uint_eq(cursor.position, 0);
}
END_TEST

/* ---- Several watches ---- */

START_TEST(gather_brings_acceptable_elements_to_the_front_and_counts_them) {
  struct letters letters;
  watch_scan_cursor cursor = {7, true};
  ck_assert_uint_eq(watch_scan_gather(spell(&letters, "AbcDeFG"), 3, &cursor), 3);
  ck_assert_str_eq(letters.text, "ADFbecG");
  ck_assert(cursor.position == 0 && !cursor.backward);
  ck_assert_uint_eq(watch_scan_gather(spell(&letters, "abCd"), 3, &cursor), 1);
  ck_assert_str_eq(letters.text, "Cbad");
  ck_assert_uint_eq(watch_scan_gather(spell(&letters, "AB"), 3, &cursor), 2);
  ck_assert_uint_eq(watch_scan_gather(spell(&letters, ""), 3, &cursor), 0);
  ck_assert_uint_eq(watch_scan_gather(spell(&letters, "aB"), 0, &cursor), 0);
  ck_assert_str_eq(letters.text, "aB");
}
END_TEST

START_TEST(replace_swaps_the_lost_watch_with_what_it_finds) {
  watch_scan_kind kind = (watch_scan_kind)_i;
  static const char *const order[SCANS] = {"dE", "ghI", "ghI", "fE"};
  static const char *const after[SCANS] = {"AECdbfghI", "AICdEfghb", "AICdEfghb", "AECdbfghI"};
  struct letters letters;
  watch_scan_cursor cursor = {3, kind == WATCH_SCAN_MIDDLEOUT};
  ck_assert(watch_scan_replace(kind, spell(&letters, "AbCdEfghI"), 3, 1, &cursor));
  ck_assert_str_eq(letters.checked, order[kind]);
  ck_assert_str_eq(letters.text, after[kind]);
}
END_TEST

START_TEST(a_failed_replacement_moves_nothing_and_checks_no_watch) {
  watch_scan_kind kind = (watch_scan_kind)_i;
  static const char *const order[SCANS] = {"cdef", "ef", "efcd", "efdc"};
  struct letters letters;
  watch_scan_cursor cursor = {2, false};
  ck_assert(!watch_scan_replace(kind, spell(&letters, "aBcdef"), 2, 0, &cursor));
  ck_assert_str_eq(letters.checked, order[kind]);
  ck_assert_str_eq(letters.text, "aBcdef");
  ck_assert_uint_eq(cursor.position, 2);
}
END_TEST

START_TEST(a_list_with_no_more_elements_than_watches_has_no_replacement) {
  watch_scan_kind kind = (watch_scan_kind)_i;
  struct letters letters;
  watch_scan_cursor cursor = {0, false};
  for (size_t watches = 2; watches <= 3; watches++) {
    ck_assert(!watch_scan_replace(kind, spell(&letters, "aB"), watches, 0, &cursor));
    ck_assert_str_eq(letters.checked, "");
  }
}
END_TEST

/* ---- Searching by ranges ---- */

static size_t find_capital(void *context, size_t from, size_t to, bool backward) {
  ck_assert(!backward);
  size_t found = from + strcspn((const char *)context + from, "ABCDEF");
  return found < to ? found : WATCH_SCAN_NONE;
}

START_TEST(a_finder_of_ones_own_serves_move_and_take) {
  char text[] = "aBcdEf";
  watch_scan_cursor cursor = {4, false};
  ck_assert(watch_scan_move(WATCH_SCAN_CIRCULAR, find_capital, text, 6, &cursor));
  ck_assert_uint_eq(cursor.position, 1);
  ck_assert_uint_eq(watch_scan_take(WATCH_SCAN_CIRCULAR, find_capital, text, 6, &cursor), 1);
  ck_assert_uint_eq(watch_scan_take(WATCH_SCAN_CIRCULAR, find_capital, text, 6, &cursor), 4);
  ck_assert_uint_eq(cursor.position, 5);
}
END_TEST

/* ---- The log ---- */

static void save_and_move(watch_scan_log *log, watch_scan_cursor *cursor, size_t position) {
  ck_assert(watch_scan_save(log, cursor));
  cursor->position = position;
}

START_TEST(undo_puts_every_cursor_back_to_where_it_was_at_the_mark) {
  watch_scan_saved entries[4];
  watch_scan_log log = {entries, COUNT_OF(entries), 0};
  watch_scan_cursor first = {0, false}, second = {1, false};
  size_t root = watch_scan_mark(&log);
  save_and_move(&log, &first, 2);
  size_t child = watch_scan_mark(&log);
  save_and_move(&log, &first, 3);
  save_and_move(&log, &second, 4);
  save_and_move(&log, &first, 5);
  watch_scan_undo(&log, watch_scan_mark(&log));
  ck_assert(first.position == 5 && second.position == 4);
  watch_scan_undo(&log, child);
  ck_assert(first.position == 2 && second.position == 1);
  watch_scan_undo(&log, root);
  watch_scan_undo(&log, child);
  ck_assert(first.position == 0 && second.position == 1 && log.size == 0);
}
END_TEST

START_TEST(a_full_log_refuses_and_can_move_to_a_larger_array) {
  watch_scan_saved small[1], large[2];
  watch_scan_cursor cursor = {0, false};
  ck_assert(!watch_scan_save(&(watch_scan_log){NULL, 0, 0}, &cursor));
  watch_scan_log log = {small, COUNT_OF(small), 0};
  save_and_move(&log, &cursor, 1);
  ck_assert(!watch_scan_save(&log, &cursor));
  log = (watch_scan_log){memcpy(large, small, sizeof small), COUNT_OF(large), log.size};
  save_and_move(&log, &cursor, 2);
  watch_scan_undo(&log, 0);
  ck_assert_uint_eq(cursor.position, 0);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, first_watches_the_first_acceptable_element);
  tcase_add_loop_test(tests, each_scan_checks_in_the_order_of_the_manuals_picture, 0, SCANS);
  tcase_add_loop_test(tests, a_failed_scan_leaves_the_watch_where_it_is, 0, SCANS);
  tcase_add_test(tests, middle_out_keeps_its_direction_until_that_fails);
  tcase_add_loop_test(tests, lists_of_no_or_one_element_have_no_other, 0, SCANS);
  tcase_add_test(tests, the_largest_list_overflows_nothing);
  tcase_add_test(tests, gather_brings_acceptable_elements_to_the_front_and_counts_them);
  tcase_add_loop_test(tests, replace_swaps_the_lost_watch_with_what_it_finds, 0, SCANS);
  tcase_add_loop_test(tests, a_failed_replacement_moves_nothing_and_checks_no_watch, 0, SCANS);
  tcase_add_loop_test(tests, a_list_with_no_more_elements_than_watches_has_no_replacement, 0,
                      SCANS);
  tcase_add_test(tests, a_finder_of_ones_own_serves_move_and_take);
  tcase_add_test(tests, undo_puts_every_cursor_back_to_where_it_was_at_the_mark);
  tcase_add_test(tests, a_full_log_refuses_and_can_move_to_a_larger_array);
}
