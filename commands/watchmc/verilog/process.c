/* Starts a program and waits for it. The command's signal handlers only set a flag and restart a
 * wait, so this polls. */
#include "common/posix.h"

#include "watchmc/verilog/process.h"

#include "common/console.h"
#include "common/stop.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

extern char **environ;

/* Returns 0 or an error number. */
static int start(pid_t *child, char *const *arguments) {
  posix_spawn_file_actions_t actions;
  int error = posix_spawn_file_actions_init(&actions);
  if (error) return error;
  error = posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  if (!error) error = posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
  if (!error) error = posix_spawnp(child, arguments[0], &actions, NULL, arguments, environ);
  posix_spawn_file_actions_destroy(&actions);
  return error;
}

enum process_outcome process_run(char *const *arguments) {
  static const struct timespec PAUSE = {.tv_nsec = 2000000};
  /* If our parent ignored this signal, the child's status would be lost. */
  signal(SIGCHLD, SIG_DFL);
  pid_t child = 0;
  errno = start(&child, arguments);
  if (errno) return PROCESS_NOT_STARTED;

  int status = 0;
  for (pid_t ended = 0; ended != child; ended = waitpid(child, &status, WNOHANG)) {
    if (ended < 0) console_die("cannot wait for %s: %s", arguments[0], strerror(errno));
    if (stop_requested()) kill(child, SIGKILL);
    nanosleep(&PAUSE, NULL);
  }
  if (stop_requested()) return PROCESS_STOPPED;
  if (WIFSIGNALED(status)) console_say("%s: %s", arguments[0], strsignal(WTERMSIG(status)));
  return WIFEXITED(status) && WEXITSTATUS(status) == 0 ? PROCESS_SUCCEEDED : PROCESS_FAILED;
}
