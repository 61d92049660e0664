/* Options by name, with their values as text. */
#include <stdio.h>
#include <string.h>

#include "api/solver.h"

struct option {
  const char *name, *initial, *choices, *help;
  size_t offset; /* in struct options; for a file, of its output in struct proof */
};

#define FILE_CHOICE "FILE"

static const struct option table[] = {
#define DESCRIBE_OPTION(name, initial, choices, help)                                              \
  {#name, initial, choices, help, offsetof(struct options, name)},
    WATCH_NUMERIC_OPTIONS(DESCRIBE_OPTION)
#undef DESCRIBE_OPTION
        {"proof", "", FILE_CHOICE, "write a proof to this file", offsetof(struct proof, steps)},
    {"calls", "", FILE_CHOICE, "write a log of the calls, which watchsat replays, to this file",
     offsetof(struct proof, calls)},
};

enum { OPTIONS = sizeof table / sizeof *table };

const char *watch_option_name(size_t index) { return index < OPTIONS ? table[index].name : NULL; }
const char *watch_option_help(size_t index) { return index < OPTIONS ? table[index].help : NULL; }

const char *watch_option_default(size_t index) {
  return index < OPTIONS ? table[index].initial : NULL;
}

const char *watch_option_choices(size_t index) {
  return index < OPTIONS ? table[index].choices : NULL;
}

static bool is_file(const struct option *option) { return !strcmp(option->choices, FILE_CHOICE); }
static bool is_range(const struct option *option) { return strstr(option->choices, "..") != NULL; }

static uint32_t *number_of(struct options *options, const struct option *option) {
  return (uint32_t *)((char *)options + option->offset);
}

static struct output *output_of(watch_solver *solver, const struct option *option) {
  return (struct output *)((char *)&engine_of(solver)->proof + option->offset);
}

/* Reads the digits at `*text`, and moves past them. A number that is too large stays too large. */
static uint64_t read_number(const char **text) {
  uint64_t number = 0;
  for (; '0' <= **text && **text <= '9'; ++*text)
    number = min64(10 * number + (uint64_t)(**text - '0'), UINT32_MAX);
  return number;
}

static bool parse_number(const char *range, const char *text, uint32_t *value) {
  uint64_t low = read_number(&range);
  range += strlen("..");
  uint64_t high = read_number(&range);
  const char *end = text;
  uint64_t number = read_number(&end);
  if (end == text || *end || number < low || number > high) return false;
  *value = (uint32_t)number;
  return true;
}

static bool parse_word(const char *words, const char *text, uint32_t *value) {
  for (uint32_t index = 0;; index++) {
    size_t length = strcspn(words, "|");
    if (strlen(text) == length && !strncmp(words, text, length)) {
      *value = index;
      return true;
    }
    if (!words[length]) return false;
    words += length + 1;
  }
}

static bool parse(const struct option *option, const char *text, struct options *options) {
  return (is_range(option) ? parse_number : parse_word)(option->choices, text,
                                                        number_of(options, option));
}

void watch__default_options(struct options *options) {
  for (size_t i = 0; i < OPTIONS; i++)
    if (!is_file(&table[i])) parse(&table[i], table[i].initial, options);
}

static const struct option *find_option(watch_solver *solver, const char *name) {
  for (size_t i = 0; name && i < OPTIONS; i++)
    if (!strcmp(table[i].name, name)) return &table[i];
  watch__report(solver, WATCH_ERROR_NAME, "there is no option '%.100s'", name ? name : "");
  return NULL;
}

struct file_request {
  struct output *output;
  const char *path;
};

static void change_file(watch_solver *solver, void *argument) {
  const struct file_request *request = argument;
  if (request->path == request->output->path) return; /* what watch_get_option returned */
  watch__close_file(solver, request->output);
  if (*request->path && !request->output->error)
    watch__open_output(memory_of(solver), request->output, request->path);
  watch__check_files(solver);
}

static bool is_written_already(const struct output *output, const struct file_request *request) {
  return output != request->output && output->file && !strcmp(output->path, request->path);
}

static watch_status set_file(watch_solver *solver, const struct option *option, const char *path) {
  const struct proof *proof = &engine_of(solver)->proof;
  struct file_request request = {output_of(solver, option), path};
  if (is_written_already(&proof->steps, &request) || is_written_already(&proof->calls, &request))
    return watch__report(solver, WATCH_ERROR_VALUE,
                         "the proof and the log of calls cannot both go to '%.200s'", path);
  return watch__guarded(solver, change_file, &request);
}

/* A proof has to see every clause, so all that may change once it has started is that it ends. */
static bool comes_too_late(watch_solver *solver, const struct option *option, const char *value) {
  const struct proof *proof = &engine_of(solver)->proof;
  if (!proof->started) return false;
  if (is_file(option)) return *value;
  return option->offset == offsetof(struct options, proof_format) && proof->steps.file;
}

watch_status watch_set_option(watch_solver *solver, const char *name, const char *value) {
  watch_status refusal = check_changeable(solver);
  if (refusal) return refusal;
  const struct option *option = find_option(solver, name);
  if (!option) return WATCH_ERROR_NAME;
  if (!value) return watch__report(solver, WATCH_ERROR_VALUE, "option '%s' needs a value", name);
  if (is_file(option) && *value && solver->beyond_clauses)
    return watch__report(solver, WATCH_ERROR_STATE,
                         "option '%s' cannot show linear or finite-domain constraints, exclusive "
                         "ors or a propagator",
                         name);
  if (comes_too_late(solver, option, value))
    return watch__report(solver, WATCH_ERROR_STATE,
                         "option '%s' must be set before the first clause", name);
  if (is_file(option)) return set_file(solver, option, value);
  struct engine *engine = engine_of(solver);
  if (!parse(option, value, &engine->options))
    return watch__report(solver, WATCH_ERROR_VALUE,
                         "option '%s' takes %s (default %s), not '%.100s'", name, option->choices,
                         option->initial, value);
  if (option->offset == offsetof(struct options, seed)) engine->random.state = engine->options.seed;
  engine->memory.max_bytes = (size_t)min64((uint64_t)engine->options.memory_limit << 20, SIZE_MAX);
  return WATCH_OK;
}

const char *watch_get_option(watch_solver *solver, const char *name) {
  const struct option *option = solver ? find_option(solver, name) : NULL;
  if (!option) return NULL;
  if (is_file(option))
    return output_of(solver, option)->file ? output_of(solver, option)->path : "";
  uint32_t value = *number_of(&engine_of(solver)->options, option);
  if (is_range(option)) {
    (void)snprintf(solver->option_text, sizeof solver->option_text, "%lu", (unsigned long)value);
  } else {
    const char *word = option->choices;
    while (value--) word += strcspn(word, "|") + 1;
    (void)snprintf(solver->option_text, sizeof solver->option_text, "%.*s", (int)strcspn(word, "|"),
                   word);
  }
  return solver->option_text;
}
