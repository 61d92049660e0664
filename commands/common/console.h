/* What a command says on stderr, and the check that its output arrived.
 *
 * On a terminal the last line of stderr may hold a status line. Every message erases it first. */
#ifndef CONSOLE_H
#define CONSOLE_H

#include <stdbool.h>
#include <stdio.h>

#ifdef __GNUC__
#define CHECKED_FORMAT(format_index)                                                               \
  __attribute__((format(printf, format_index, (format_index) + 1)))
#else
#define CHECKED_FORMAT(format_index)
#endif

enum { EXIT_ERROR = 1 };

/* Names the command that messages begin with. */
void console_start(const char *command_name);

/* Prints "COMMAND: " and a line. */
void console_say(const char *format, ...) CHECKED_FORMAT(1);

/* Prints "COMMAND: error: " and a line, and exits with EXIT_ERROR. */
_Noreturn void console_die(const char *format, ...) CHECKED_FORMAT(1);

/* Prints the same line, and does not exit. It is safe in a signal handler. */
void console_write_error(const char *message);

bool console_is_terminal(void);

/* Whether stderr is a terminal on which it is time for a new status line. */
bool console_status_due(void);
void console_show_status(const char *format, ...) CHECKED_FORMAT(1);
void console_erase_status(void);

/* Flushes a stream, and dies if anything ever written to it was lost. */
void console_flush(FILE *stream, const char *stream_name);

/* Both die if they fail, and closing also if anything written to the file was lost. */
FILE *console_create_file(const char *path);
void console_close_file(FILE *file, const char *path);

#endif
