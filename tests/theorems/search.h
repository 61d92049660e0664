/* A depth-first search over one watched list, which counts checks as Gent's theorems do.
 *
 * A test plays the adversary: it loses elements, goes deeper and backtracks. A segment is the
 * paper's left branch segment, the nodes from one backtrack down to the next leaf. A search owns no
 * memory, so copying it aside and back again returns to an earlier state. */
#ifndef THEOREMS_SEARCH_H
#define THEOREMS_SEARCH_H

#include <watch_scan.h>

enum { MAX_ELEMENTS = 48, MAX_DEPTH = 12 };

/* A set of elements, by their first indexes. */
typedef uint64_t element_set;

static inline element_set only(size_t element) { return (element_set)1 << element; }
static inline element_set below(size_t element) { return only(element) - 1; }

struct search;

/* A way to keep watches, which are numbered from 0. */
struct method {
  bool (*scan)(struct search *search, size_t watch);
  size_t (*index_of)(const struct search *search, size_t watch);
};

struct setup {
  const struct method *method;
  watch_scan_kind kind;
  size_t watches, size;
  bool scans_after_failure; /* else a failed scan is the last one on its branch */
};

struct node {
  element_set lost;
  element_set given_up; /* elements that get no scan, since one has failed */
  size_t mark;
  size_t branch_checks; /* from the root down to here */
  bool has_child;
};

/* Checks in one segment. */
struct tally {
  size_t all, successful;
  size_t undisturbed; /* before the first scan that fails or meets another pointer */
};

struct search {
  struct setup setup;
  uint8_t elements[MAX_ELEMENTS]; /* by index */
  watch_scan_list list;
  watch_scan_cursor cursors[2];
  watch_scan_saved entries[MAX_ELEMENTS];
  watch_scan_log log;
  struct node path[MAX_DEPTH + 1];
  size_t depth;

  size_t checks, branches;
  struct tally segment, worst_segment;
  size_t worst_branch; /* from the root to a leaf */
  bool disturbed;
  size_t violations; /* of the watch invariant, or of the log's room */
};

/* All elements are acceptable, and the first ones are watched. */
void start_search(struct search *search, struct setup setup);

size_t watched_element(const struct search *search, size_t watch);
element_set lost_elements(const struct search *search);

/* Losing elements only makes scans due. */
void lose(struct search *search, element_set elements);
bool scan_is_due(const struct search *search, size_t watch);
void run_scan(struct search *search, size_t watch);

/* Runs the scans that are due. */
void settle(struct search *search);

/* Settles, and goes to a new child. After backtracking, this or more backtracking must follow. */
void descend(struct search *search);
void backtrack(struct search *search);

/* For the methods: makes one scan of the paper's, and counts its checks as successful or not. */
typedef bool scan_call(struct search *search, size_t watch);
bool counted(scan_call *call, struct search *search, size_t watch);

void raise_tally(struct tally *worst, struct tally tally);

/* methods.c: the toolkit's scans of any kind, and two variants from the paper's appendices. */
extern const struct method one_watch, several_watches, fixed_direction, two_pointers;

/* methods.c: the paper's procedures where they differ from the toolkit's. */
extern const struct method procedure_1, procedure_3, procedure_4;

#endif
