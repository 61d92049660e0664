/* Head and tail lists: two RestoreState scans that run towards each other.
 *
 * The head is the first literal that is not false, and the tail the last. Together they check a
 * literal at most once on a branch, but backtracking must put both back. The solver does not tell a
 * registered scan of backtracking, so this is written on the toolkit. */
#include <stdio.h>
#include <stdlib.h>
#include <watch_scan.h>

enum { LENGTH = 6, HEAD = 0, TAIL = 1 };

struct clause {
  bool is_false[LENGTH];
  watch_scan_cursor ends[2]; /* each counts from its own end of the clause */
  watch_scan_log log;
  int checks; /* on this branch */
};

static size_t index_from(size_t end, size_t position) {
  return end == HEAD ? position : LENGTH - 1 - position;
}

static size_t index_of(const struct clause *clause, size_t end) {
  return index_from(end, clause->ends[end].position);
}

/* The clause as one of its ends sees it. */
struct view {
  struct clause *clause;
  size_t end;
};

static bool is_not_false(void *context, size_t position) {
  const struct view *view = context;
  view->clause->checks++;
  return !view->clause->is_false[index_from(view->end, position)];
}

/* The list stops short of the other end, so the scan fails if only that one's literal is left. */
static bool move_inward(struct clause *clause, size_t end) {
  struct view view = {clause, end};
  const watch_scan_list list = {LENGTH - 1 - clause->ends[!end].position, is_not_false, NULL,
                                &view};
  watch_scan_save(&clause->log, &clause->ends[end]); /* there is room for an entry a literal */
  return watch_scan_next(WATCH_SCAN_RESTORE, &list, &clause->ends[end]);
}

/* A branch is right if it ends with the last literal as its unit, and has checked each of those
 * between the ends once. Returns how many are, of all orders in which literals can become false. */
static int count_right_branches(struct clause *clause, int open) {
  int right = 0, checks = clause->checks;
  size_t mark = watch_scan_mark(&clause->log);
  for (size_t index = 0; index < LENGTH; index++) {
    if (clause->is_false[index]) continue;
    clause->is_false[index] = true;
    size_t end = index == index_of(clause, HEAD) ? HEAD : TAIL;
    if (index != index_of(clause, end) || move_inward(clause, end))
      right += count_right_branches(clause, open - 1);
    else if (open == 2 && !clause->is_false[index_of(clause, !end)])
      right += clause->checks == LENGTH - 2;
    clause->is_false[index] = false;
    clause->checks = checks;
    watch_scan_undo(&clause->log, mark);
  }
  return right;
}

int main(void) {
  enum { ORDERS = 6 * 5 * 4 * 3 * 2 };
  watch_scan_saved entries[LENGTH];
  struct clause clause = {.log = {entries, LENGTH, 0}};
  int right = count_right_branches(&clause, LENGTH);
  printf("%d of %d branches found the unit with %d checks\n", right, ORDERS, LENGTH - 2);
  return right == ORDERS ? EXIT_SUCCESS : EXIT_FAILURE;
}
