/* Finds outputs that are stuck, with calls that are safe in a signal handler. */
#include "common/posix.h"

#include "common/watchdog.h"

#include "common/console.h"

#include <fcntl.h>
#include <poll.h>
#include <stdbool.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
  PATIENCE_MILLISECONDS = 1000,
  CHECKED_DESCRIPTORS = 256 /* the library does not say which it uses for a proof */
};

/* Standard output and stderr may also be sockets or terminals. A file always has room. */
static bool may_block(int descriptor) {
  int flags = fcntl(descriptor, F_GETFL);
  if (flags < 0 || (flags & O_ACCMODE) == O_RDONLY) return false;
  struct stat file;
  return descriptor <= STDERR_FILENO || (fstat(descriptor, &file) == 0 && S_ISFIFO(file.st_mode));
}

static bool stays_full(int descriptor, int milliseconds) {
  struct pollfd request = {.fd = descriptor, .events = POLLOUT};
  return poll(&request, 1, milliseconds) == 0;
}

void watchdog_check_outputs(void) {
  for (int descriptor = STDOUT_FILENO; descriptor < CHECKED_DESCRIPTORS; descriptor++) {
    if (!may_block(descriptor) || !stays_full(descriptor, PATIENCE_MILLISECONDS)) continue;
    if (!stays_full(STDERR_FILENO, 0))
      console_write_error("stopped with the output incomplete: its reader has stopped reading");
    _exit(EXIT_ERROR);
  }
}
