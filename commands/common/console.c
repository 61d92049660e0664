/* Messages, the status line and checked flushing. */
#include "common/posix.h"

#include "common/console.h"

#include "common/stop.h"

#include <errno.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* A line that wrapped could not be overwritten, so it fits the narrowest usual terminal. */
enum { STATUS_COLUMNS = 79 };
static const double STATUS_INTERVAL_SECONDS = 0.25;

static struct {
  const char *command_name;
  bool is_terminal;
  atomic_bool status_visible; /* atomic, since any thread may call console_die */
  double last_status_seconds;
} console = {.command_name = "libwatch"};

void console_start(const char *command_name) {
  console.command_name = command_name;
  console.is_terminal = isatty(STDERR_FILENO);
  /* A file size limit or a closed pipe would kill the process. This way the write fails, and the
   * failure can be reported. */
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
}

static void begin_message(void) {
  console_erase_status();
  fprintf(stderr, "%s: ", console.command_name);
}

void console_say(const char *format, ...) {
  begin_message();
  va_list arguments;
  va_start(arguments, format);
  vfprintf(stderr, format, arguments);
  va_end(arguments);
  fputc('\n', stderr);
}

_Noreturn void console_die(const char *format, ...) {
  /* Never unlocked: of two threads that run out of memory together, only one may call exit. */
  flockfile(stderr);
  begin_message();
  fputs("error: ", stderr);
  va_list arguments;
  va_start(arguments, format);
  vfprintf(stderr, format, arguments);
  va_end(arguments);
  fputc('\n', stderr);
  exit(EXIT_ERROR);
}

void console_write_error(const char *message) {
  const char *parts[] = {console.command_name, ": error: ", message, "\n"};
  for (size_t index = 0; index < sizeof parts / sizeof *parts; index++)
    if (write(STDERR_FILENO, parts[index], strlen(parts[index])) < 0) return;
}

bool console_is_terminal(void) { return console.is_terminal; }

bool console_status_due(void) {
  return console.is_terminal &&
         stop_elapsed_seconds() >= console.last_status_seconds + STATUS_INTERVAL_SECONDS;
}

void console_show_status(const char *format, ...) {
  char text[STATUS_COLUMNS + 1];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  fprintf(stderr, "\r%-*s", STATUS_COLUMNS, text);
  console.status_visible = true;
  console.last_status_seconds = stop_elapsed_seconds();
}

void console_erase_status(void) {
  if (!console.status_visible) return;
  /* The echo of Ctrl-C may have followed the line. */
  fputs("\r\033[K", stderr);
  console.status_visible = false;
}

void console_flush(FILE *stream, const char *stream_name) {
  if (fflush(stream) != 0 || ferror(stream))
    console_die("cannot write %s: %s", stream_name, strerror(errno));
}

FILE *console_create_file(const char *path) {
  FILE *file = fopen(path, "w");
  if (!file) console_die("cannot write %s: %s", path, strerror(errno));
  return file;
}

void console_close_file(FILE *file, const char *path) {
  console_flush(file, path);
  if (fclose(file) != 0) console_die("cannot write %s: %s", path, strerror(errno));
}
