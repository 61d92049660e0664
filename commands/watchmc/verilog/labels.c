/* Names statements, and finds their places in the source.
 *
 * A statement with a label is "INSTANCE.LABEL". One without is "INSTANCE.assert_LINE", and if a
 * loop makes several of those, the later ones end in "_2", "_3" and so on. */
#include "common/posix.h"

#include "watchmc/verilog/labels.h"

#include "common/memory.h"
#include "common/strings.h"
#include "watchmc/verilog/workspace.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

struct label {
  struct check check;
  unsigned long serial; /* Yosys's count of the things that it has named; 0 for a real label */
};

/* ---- Places ---- */

/* In any case, since it may be a macro such as `SLAVE_ASSERT. */
static bool mentions(char *line, const char *keyword) {
  for (char *next = line; *next; next++) *next = (char)tolower((unsigned char)*next);
  const char *found = strstr(line, keyword), *comment = strstr(line, "//");
  return found && (!comment || found < comment);
}

/* The last of these lines that has the keyword, or 0. Old versions of Yosys let a statement begin
 * where the one before it ends, which may be many lines up. */
static unsigned long find_keyword(const char *path, unsigned long first, unsigned long last,
                                  const char *keyword) {
  FILE *file = fopen(path, "r");
  if (!file) return 0;
  unsigned long found = 0;
  char *line = NULL;
  size_t bytes = 0;
  for (unsigned long number = 1; number <= last && getline(&line, &bytes, file) >= 0; number++)
    if (number >= first && mentions(line, keyword)) found = number;
  free(line);
  fclose(file);
  return found;
}

struct place {
  char *path; /* or null */
  unsigned long line;
  bool has_keyword;
};

/* Reads "PATH:LINE.COLUMN-LINE.COLUMN", and overwrites it. */
static void read_place(struct place *place, char *range, const char *keyword) {
  char *colon = strrchr(range, ':');
  if (!colon) return;
  *colon = '\0';
  const char *dash = strchr(colon + 1, '-');
  unsigned long first = strtoul(colon + 1, NULL, 10);
  unsigned long last = dash ? strtoul(dash + 1, NULL, 10) : first;
  free(place->path);
  place->path = workspace_original_path(range);
  unsigned long line = find_keyword(place->path, first, last, keyword);
  place->has_keyword = line > 0;
  place->line = line > 0 ? line : last;
}

/* If a user's script has flattened the design, the instances' places may be listed too. */
static struct place find_place(const char *source, const char *keyword) {
  struct place place = {0};
  char *ranges = copy_string(source ? source : ""), *rest = NULL;
  for (char *range = strtok_r(ranges, "|", &rest); range && !place.has_keyword;
       range = strtok_r(NULL, "|", &rest))
    read_place(&place, range, keyword);
  free(ranges);
  return place;
}

/* ---- Names ---- */

/* From "$flatten\cpu.\alu.$assert$alu.v:12$34", this makes "cpu.alu.assert_12". */
static char *make_up_name(const char *cell_name, const char *keyword, unsigned long line) {
  static const char PREFIX[] = "$flatten";
  const char *path = string_starts_with(cell_name, PREFIX) ? cell_name + strlen(PREFIX) : "";
  const char *end = strstr(path, ".$");
  char *name = string_format("%.*s%s_%lu", end ? (int)(end + 1 - path) : 0, path, keyword, line);
  char *kept = name;
  for (const char *next = name; *next; next++)
    if (*next != '\\') *kept++ = *next;
  *kept = '\0';
  return name;
}

void labels_add(struct labels *labels, const struct statement *statement, uint32_t literal) {
  struct label label = {.check = {.kind = CHECK_ASSERTION, .literal = literal}};
  struct check *check = &label.check;
  if (statement->kind == CELL_COVER) check->kind = CHECK_COVER;
  if (statement->kind == CELL_LIVE) check->kind = CHECK_LIVENESS;
  const char *keyword = check->kind == CHECK_COVER ? "cover" : "assert";

  struct place place = find_place(statement->source, keyword);
  check->place = place.line > 0 ? string_format("%s:%lu", place.path, place.line) : copy_string("");
  free(place.path);
  if (statement->name[0] == '$') {
    check->name = make_up_name(statement->name, keyword, place.line);
    label.serial = strtoul(strrchr(statement->name, '$') + 1, NULL, 10);
  } else {
    check->name = copy_string(statement->name);
  }
  string_make_printable(check->name);
  string_make_printable(check->place);
  APPEND(labels, label);
}

/* ---- Order ---- */

static int compare_names(const void *left, const void *right) {
  const struct label *one = left, *other = right;
  int order = string_compare_naturally(one->check.name, other->check.name);
  return order != 0 ? order : (one->serial > other->serial) - (one->serial < other->serial);
}

static int compare_places(const void *left, const void *right) {
  const struct label *one = left, *other = right;
  if (one->check.kind != other->check.kind) return one->check.kind < other->check.kind ? -1 : 1;
  int order = string_compare_naturally(one->check.place, other->check.place);
  return order != 0 ? order : compare_names(left, right);
}

static void number_repeats(struct labels *labels) {
  qsort(labels->items, labels->count, sizeof *labels->items, compare_names);
  for (size_t first = 0, index = 1; index < labels->count; index++) {
    char *name = labels->items[index].check.name;
    if (strcmp(name, labels->items[first].check.name) != 0) {
      first = index;
      continue;
    }
    labels->items[index].check.name = string_format("%s_%zu", name, index - first + 1);
    free(name);
  }
}

void labels_finish(struct labels *labels, struct checks *checks) {
  if (labels->count == 0) return;
  number_repeats(labels);
  qsort(labels->items, labels->count, sizeof *labels->items, compare_places);
  for (size_t index = 0; index < labels->count; index++) APPEND(checks, labels->items[index].check);
  free(labels->items);
}
