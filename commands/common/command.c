/* Parses flags and library options, and prints --help, --options and --version. */
#include "common/posix.h"

#include "common/command.h"

#include "common/console.h"
#include "common/memory.h"
#include "common/redirect.h"
#include "common/solver.h"
#include "common/stop.h"

#include <errno.h>
#include <ipasir.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <watch.h> /* for WATCH_VERSION alone */

static const char DIGITS[] = "0123456789";

struct parser {
  const struct command *command;
  const struct flag *shared_flags;
  struct invocation invocation;
};

/* ---- Names ---- */

/* Whether `text` is this name, alone or before "=". */
static bool has_name(const char *text, const char *name) {
  size_t length = strlen(name);
  return strncmp(text, name, length) == 0 && (text[length] == '\0' || text[length] == '=');
}

/* The flag that `text` names, or null. */
static const struct flag *find_flag(const struct flag *flags, const char *text) {
  while (flags->name && !has_name(text, flags->name)) flags++;
  return flags->name ? flags : NULL;
}

static bool find_library_option(const char *text, struct solver_option *option) {
  for (size_t index = 0; solver_describe_option(index, option); index++)
    if (has_name(text, option->name)) return true;
  return false;
}

/* ---- Help ---- */

enum { HELP_COLUMN = 24, HELP_WIDTH = 79 };

/* Prints "--name=value" and moves to the column where its explanation starts. */
static void print_synopsis(const char *name, const char *value) {
  int width = printf("  --%s%s%s", name, value ? "=" : "", value ? value : "");
  if (width + 2 > HELP_COLUMN) {
    putchar('\n');
    width = 0;
  }
  printf("%*s", HELP_COLUMN - width, "");
}

static bool has_major(const struct flag *flags) {
  while (flags->name && !flags->is_major) flags++;
  return flags->name != NULL;
}

static void print_flags(const struct flag *flags, bool major) {
  for (const struct flag *flag = flags; flag->name; flag++) {
    if (flag->is_major != major) continue;
    print_synopsis(flag->name, flag->value_name);
    fputs(flag->help, stdout);
    if (flag->letter) printf("; also -%c%s", flag->letter, flag->value_name);
    putchar('\n');
  }
}

static void print_minor_names(const struct flag *flags) {
  int column = printf("More, which --options explains:");
  for (const struct flag *flag = flags; flag->name; flag++) {
    if (flag->is_major) continue;
    if (column + (int)(strlen(" --") + strlen(flag->name)) > HELP_WIDTH) {
      putchar('\n');
      column = 0;
    }
    column += printf(" --%s", flag->name);
  }
  putchar('\n');
}

static void print_minor_flags(const struct flag *flags) {
  puts("More flags:");
  print_flags(flags, false);
}

static void print_library_options(const struct flag *own_flags) {
  struct solver_option option;
  for (size_t index = 0; solver_describe_option(index, &option); index++) {
    if (index == 0) puts("Solver options, which override WATCH_OPTIONS=\"name=value,...\":");
    if (find_flag(own_flags, option.name)) continue;
    print_synopsis(option.name, option.choices);
    fputs(option.help, stdout);
    if (*option.default_value) printf(" [%s]", option.default_value);
    putchar('\n');
  }
}

static void print_help(const struct parser *parser) {
  const struct command *command = parser->command;
  printf("usage: %s [OPTION]... %s\n\n", command->name, command->operands);
  printf("%s\nOptions:\n", command->description);
  print_flags(command->flags, has_major(command->flags));
  print_flags(parser->shared_flags, false);
  if (has_major(command->flags)) print_minor_names(command->flags);
}

/* ---- Values ---- */

static uint64_t parse_count(const char *name, const char *value) {
  if (!*value || value[strspn(value, DIGITS)])
    console_die("--%s takes a whole number from 0 up, not '%s'", name, value);
  errno = 0;
  unsigned long long count = strtoull(value, NULL, 10);
  if (errno || count >= FLAG_UNSET) console_die("--%s=%s is too large", name, value);
  return count;
}

static double parse_seconds(const char *name, const char *value) {
  char *end = NULL;
  double seconds = strtod(value, &end);
  if (end == value || *end || !isfinite(seconds) || seconds < 0)
    console_die("--%s takes a number of seconds, such as 60 or 0.5, not '%s'", name, value);
  return seconds;
}

static void store_value(const struct flag *flag, const char *value) {
  if (flag->count)
    *flag->count = parse_count(flag->name, value);
  else if (flag->seconds)
    *flag->seconds = parse_seconds(flag->name, value);
  else if (!*value)
    console_die("--%s needs a value: --%s=%s", flag->name, flag->name, flag->value_name);
  else if (flag->texts)
    APPEND(flag->texts, value);
  else
    *flag->text = value;
}

/* ---- Arguments ---- */

static const char *value_of(const char *text) {
  const char *equals = strchr(text, '=');
  return equals ? equals + 1 : NULL;
}

/* A value is never taken from the next argument: "--vcd model.aig" would overwrite the model. */
static bool parse_flag(const struct flag *flags, const char *text) {
  const struct flag *flag = find_flag(flags, text);
  if (!flag) return false;

  const char *value = value_of(text);
  if (flag->switched_on && value) console_die("--%s takes no value", flag->name);
  if (!flag->switched_on && !value)
    console_die("--%s needs a value: --%s=%s", flag->name, flag->name, flag->value_name);
  if (flag->switched_on)
    *flag->switched_on = true;
  else
    store_value(flag, value);
  return true;
}

static bool parse_letter(const struct flag *flags, const char *text) {
  const struct flag *flag = flags;
  while (flag->name && flag->letter != text[0]) flag++;
  if (!flag->name) return false;
  if (!text[1])
    console_die("-%c needs a value, with no blank between: -%c%s", *text, *text, flag->value_name);
  store_value(flag, text + 1);
  return true;
}

static bool parse_library_option(struct invocation *invocation, const char *text) {
  struct solver_option option;
  if (!find_library_option(text, &option)) return false;
  struct option_setting setting = {.name = option.name, .value = value_of(text)};
  setting.names_file = strcmp(option.choices, "FILE") == 0;
  if (!setting.value)
    console_die("--%s needs a value: --%s=%s", option.name, option.name, option.choices);
  APPEND(&invocation->options, setting);
  return true;
}

/* A flag also overrides an entry of its name in WATCH_OPTIONS, so the solvers get the default. Else
 * each solver of "watchmc --threads=1" could start threads of its own. */
static bool parse_own_flag(struct parser *parser, const char *text) {
  if (!parse_flag(parser->command->flags, text)) return false;
  struct solver_option option;
  if (find_library_option(text, &option)) {
    struct option_setting setting = {.name = option.name, .value = option.default_value};
    APPEND(&parser->invocation.options, setting);
  }
  return true;
}

static void parse_option(struct parser *parser, const char *argument) {
  if (strcmp(argument, "-h") == 0) argument = "--help";
  if (parse_letter(parser->command->flags, argument + 1)) return;
  const char *text = argument + 2;
  bool known = argument[1] == '-' &&
               (parse_own_flag(parser, text) || parse_flag(parser->shared_flags, text) ||
                parse_library_option(&parser->invocation, text));
  if (!known) console_die("unknown option '%s'; try '%s --help'", argument, parser->command->name);
}

static void parse_operand(struct parser *parser, const char *argument) {
  const char **first = &parser->invocation.path;
  const char **second = parser->command->second_operand;
  struct strings *all = parser->command->all_operands;
  if (all) APPEND(all, argument);
  if (!*first)
    *first = argument;
  else if (second && !*second)
    *second = argument;
  else if (!all)
    console_die("only one file can be read, but '%s' follows '%s'", argument,
                second ? *second : *first);
}

static void parse_arguments(struct parser *parser, int argc, char **argv) {
  bool options_ended = false;
  for (int index = 1; index < argc; index++) {
    const char *argument = argv[index];
    if (options_ended || argument[0] != '-' || argument[1] == '\0')
      parse_operand(parser, argument);
    else if (strcmp(argument, "--") == 0)
      options_ended = true;
    else
      parse_option(parser, argument);
  }
  if (!parser->invocation.path) parser->invocation.path = "-";
}

/* ---- Start and finish ---- */

struct invocation command_start(const struct command *command, int argc, char **argv) {
  console_start(command->name);
  struct parser parser = {.command = command, .invocation.all_operands = command->all_operands};
  double time_limit = INFINITY;
  bool help = false;
  bool options = false;
  bool version = false;
  const struct flag shared_flags[] = {
      {"time-limit", "SECONDS", "give up after this much wall-clock time", .seconds = &time_limit},
      {"stats", NULL, "print every statistic as 'c NAME VALUE'",
       .switched_on = &parser.invocation.statistics},
      {"options", NULL, "list the solver's options, such as --proof=FILE", .switched_on = &options},
      {"help", NULL, "print this text", .switched_on = &help},
      {"version", NULL, "print the version", .switched_on = &version},
      {0}};
  parser.shared_flags = shared_flags;
  parse_arguments(&parser, argc, argv);

  if (help) print_help(&parser);
  if (options && has_major(command->flags)) print_minor_flags(command->flags);
  if (options) print_library_options(command->flags);
  if (version) printf("%s %s (%s)\n", command->name, WATCH_VERSION, ipasir_signature());
  if (help || options || version) {
    command_finish(&parser.invocation);
    exit(EXIT_SUCCESS);
  }
  stop_start(time_limit);
  return parser.invocation;
}

const char *command_find_option(const struct invocation *invocation, const char *name) {
  for (size_t index = invocation->options.count; index-- > 0;)
    if (strcmp(invocation->options.items[index].name, name) == 0)
      return invocation->options.items[index].value;
  return NULL;
}

bool command_sends_to_standard_output(const struct invocation *invocation, const char *name) {
  return path_is_standard_stream(command_find_option(invocation, name));
}

static bool is_input(const char *input_path, const char *path) {
  struct stat input, file;
  bool reads_stdin = path_is_standard_stream(input_path);
  if (reads_stdin ? fstat(STDIN_FILENO, &input) : stat(input_path, &input)) return false;
  return S_ISREG(input.st_mode) && stat(path, &file) == 0 && file.st_dev == input.st_dev &&
         file.st_ino == input.st_ino;
}

void command_protect_input(const struct invocation *invocation, const char *flag_name,
                           const char *path) {
  if (!path) return;
  const struct strings *all = invocation->all_operands;
  bool overwrites = is_input(invocation->path, path);
  for (size_t index = 1; all && index < all->count; index++)
    overwrites |= is_input(all->items[index], path);
  if (overwrites) console_die("--%s would overwrite '%s', which is the input", flag_name, path);
}

static bool takes_number(const char *path) {
  struct stat file;
  return *path && (stat(path, &file) != 0 || S_ISREG(file.st_mode));
}

/* Solver N writes FILE.N, just as it would with WATCH_OPTIONS in an empty folder. */
static void set_file_option(const struct invocation *invocation, void *solver, size_t number,
                            const struct option_setting *setting) {
  size_t bytes = strlen(setting->value) + sizeof ".18446744073709551615";
  char *path = allocate_zeroed(bytes, 1);
  if (number > 0 && takes_number(setting->value))
    snprintf(path, bytes, "%s.%zu", setting->value, number);
  else
    snprintf(path, bytes, "%s", setting->value);
  command_protect_input(invocation, setting->name, path);
  solver_set_option(solver, setting->name, path);
  free(path);
}

void *command_new_solver(const struct invocation *invocation, size_t number) {
  if (command_sends_to_standard_output(invocation, "proof") &&
      command_sends_to_standard_output(invocation, "calls"))
    console_die("--proof and --calls cannot both go to standard output");
  void *solver = ipasir_init();
  if (!solver) console_die("out of memory");
  /* As in Kissat, the proof is text where the answer follows it, unless a flag says otherwise. */
  if (command_sends_to_standard_output(invocation, "proof") &&
      !command_find_option(invocation, "proof_format"))
    solver_set_option(solver, "proof_format", "drat-text");
  for (size_t index = 0; index < invocation->options.count; index++) {
    const struct option_setting *setting = &invocation->options.items[index];
    if (setting->names_file && path_is_standard_stream(setting->value))
      redirect_to_standard_output(solver, setting->name);
    else if (setting->names_file)
      set_file_option(invocation, solver, number, setting);
    else
      solver_set_option(solver, setting->name, setting->value);
  }
  return solver;
}

void command_finish(struct invocation *invocation) {
  free(invocation->options.items);
  console_erase_status();
  console_flush(stdout, "standard output");
}
