/* The command line and start-up that watchsat and watchmc share.
 *
 * A command lists its own flags in a table, which gives both the parser and --help. The flags that
 * every command has, and the library's options, are added here. A command's own flag hides a
 * library option of the same name. */
#ifndef COMMAND_H
#define COMMAND_H

#include "common/strings.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The value of a count that was not given. */
#define FLAG_UNSET UINT64_MAX

/* Exactly one of the five targets is set, and says what the flag takes. */
struct flag {
  const char *name;       /* without "--"; null ends a table */
  const char *value_name; /* for --help; null for a switch */
  const char *help;
  bool *switched_on;
  uint64_t *count;
  double *seconds;
  const char **text;
  struct strings *texts; /* for a flag that may be repeated */
  char letter;           /* if not 0, "-LVALUE" means the same, as for a compiler */
  bool is_major;         /* if any flag is, --help explains only those, and --options the rest */
};

struct command {
  const char *name;
  const char *operands;    /* as the usage line shows them */
  const char *description; /* paragraphs for --help */
  const struct flag *flags;
  const char **second_operand;  /* where to put one; null if the command takes only its input */
  struct strings *all_operands; /* if not null, there may be any number, and all are listed here */
};

struct option_setting {
  const char *name, *value;
  bool names_file; /* whether the value is a file to write, or "-" for standard output */
};

/* What the command line says, apart from the command's own flags. */
struct invocation {
  const char *path;                   /* "-" for standard input */
  const struct strings *all_operands; /* the command's, or null */
  bool statistics;
  struct {
    struct option_setting *items;
    size_t count, capacity;
  } options;
};

/* Parses the command line, starts the clock and catches Ctrl-C. It exits after --help, --options,
 * --version or a mistake. */
struct invocation command_start(const struct command *command, int argc, char **argv);

/* The last value that the command line gives a solver option, or null. */
const char *command_find_option(const struct invocation *invocation, const char *name);

/* Whether that value is "-". */
bool command_sends_to_standard_output(const struct invocation *invocation, const char *name);

/* Dies if the file that a flag would write is an input. The path may be null. */
void command_protect_input(const struct invocation *invocation, const char *flag_name,
                           const char *path);

/* An IPASIR solver with the options of WATCH_OPTIONS and, over them, of the command line. A command
 * numbers its solvers from 0, and they write FILE, FILE.1, FILE.2 and so on. */
void *command_new_solver(const struct invocation *invocation, size_t number);

/* Frees the invocation, and dies unless all of standard output was written. */
void command_finish(struct invocation *invocation);

#endif
