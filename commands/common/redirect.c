/* The library opens its files by name, and "/dev/stdout" will not do: on Linux it opens a regular
 * file anew, which empties it and lets the answer overwrite the proof, and it cannot open a socket.
 *
 * So the library opens /dev/null, and that descriptor is then replaced by a copy of standard
 * output. Which one it is is known beforehand, since POSIX always hands out the lowest that is
 * free. */
#include "common/posix.h"

#include "common/redirect.h"

#include "common/console.h"
#include "common/solver.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

void redirect_to_standard_output(void *solver, const char *option) {
  solver_set_option(solver, option, ""); /* closes a file that WATCH_OPTIONS has named */
  int descriptor = dup(STDOUT_FILENO);
  if (descriptor < 0) console_die("cannot write standard output: %s", strerror(errno));
  close(descriptor);
  solver_set_option(solver, option, "/dev/null");
  if (fcntl(descriptor, F_GETFD) < 0 || dup2(STDOUT_FILENO, descriptor) < 0)
    console_die("cannot send --%s to standard output: %s", option, strerror(errno));
}
