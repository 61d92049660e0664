/* Lists and counts models, and reads the list of variables to project them on. */
#include "watchsat/enumerate.h"

#include "common/memory.h"
#include "common/solver.h"
#include "common/stop.h"
#include "formats/text.h"
#include "watchsat/answer.h"

#include <inttypes.h>

/* ---- Models ---- */

struct listing {
  struct job *job;
  const struct literal_list *variables;
  const struct opb_names *names;
};

static int take_model(void *context) {
  const struct listing *listing = context;
  listing->job->models++;
  if (!listing->job->no_model) {
    console_erase_status();
    answer_print_values(listing->job->solver, listing->variables, listing->names);
    /* The models may never end, so a failed write cannot wait for the last. */
    if (ferror(stdout)) answer_flush();
  }
  return stop_requested();
}

watch_result enumerate_models(struct job *job, const struct literal_list *variables,
                              const struct opb_names *names) {
  struct listing listing = {job, variables, names};
  job->models = 0;
  watch_result result = watch_enumerate(job->solver, variables->items, variables->count, NULL, 0,
                                        &listing, take_model);
  bool stopped = result == WATCH_UNKNOWN;
  if (stopped) solver_check(job->solver);
  if (job->models > 0) result = WATCH_SAT;
  console_erase_status();
  printf("c %s%" PRIu64 " model%s\n", stopped ? "stopped after " : "", job->models,
         job->models == 1 ? "" : "s");
  answer_print_result(result);
  return result;
}

_Noreturn void enumerate_refuse_header(void) {
  console_die("--all: the header declares over %d variables that the input never mentions; choose "
              "some with --project",
              MOST_UNMENTIONED_LISTED);
}

/* ---- The projection ---- */

/* The length up to the first of these separators that is not between brackets or quotes. */
static size_t span_outside_brackets(const char *text, const char *separators) {
  size_t length = 0;
  size_t depth = 0;
  for (; text[length] && (depth > 0 || !text_is_one_of(text[length], separators)); length++) {
    const char *closing_quote = text[length] == '"' ? strchr(text + length + 1, '"') : NULL;
    if (closing_quote) length = (size_t)(closing_quote - text);
    if (text_is_one_of(text[length], "[({")) depth++;
    if (text_is_one_of(text[length], "])}") && depth > 0) depth--;
  }
  return length;
}

/* The index of a variable among those that can be chosen, or -1 if the text names none. In OPB a
 * number N stands for xN. */
static ptrdiff_t find_place(const char *text, size_t length, struct projection_range range) {
  if (range.names && !text_is_digit(*text)) return opb_names_find(range.names, text, length);
  struct word word = {.text = "x"};
  for (size_t index = 0; index < length; index++) {
    if (!text_is_digit(text[index])) return -1;
    word_append(&word, text[index]);
  }
  if (range.names) return opb_names_find(range.names, word.text, strlen(word.text));
  return word.magnitude <= (uint64_t)range.largest ? (ptrdiff_t)word.magnitude - 1 : -1;
}

/* A '-' separates the ends of a range, unless the file has a name with it. */
static size_t parse_place(const char **cursor, struct projection_range range) {
  const char *text = *cursor;
  size_t length = span_outside_brackets(text, ",");
  if (find_place(text, length, range) < 0) length = span_outside_brackets(text, ",-");
  ptrdiff_t place = find_place(text, length, range);
  if (place < 0) console_die("--project: '%.*s' is not a variable of the input", (int)length, text);
  *cursor += length;
  return (size_t)place;
}

static void parse_item(const char **cursor, struct projection_range range,
                       struct literal_list *list) {
  const char *item = *cursor;
  size_t first = parse_place(cursor, range);
  size_t last = first;
  if (**cursor == '-') {
    ++*cursor;
    last = parse_place(cursor, range);
    if (last < first || **cursor == '-' || (range.names && last >= range.names->indexed_count))
      console_die("--project: '%.*s' is not a range such as 7-9",
                  (int)span_outside_brackets(item, ","), item);
  }
  if (!range.names && last - first >= range.most)
    console_die("--project lists too many variables that the input never mentions");
  for (size_t place = first; place <= last; place++)
    APPEND(list, range.names ? opb_names_variable_at(range.names, place) : (int32_t)place + 1);
}

struct literal_list enumerate_parse_projection(const char *list, struct projection_range range) {
  struct literal_list variables = {0};
  const char *cursor = list;
  do parse_item(&cursor, range, &variables);
  while (*cursor++ == ',');
  literal_list_sort(&variables);
  return variables;
}
