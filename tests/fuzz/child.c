/* Forks a task. Its state lies in shared memory, which outlives a crash. */
#include "fuzz/child.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

static _Noreturn void give_up(const char *call) {
  perror(call);
  exit(2);
}

static _Noreturn void be_child(void (*task)(void *state), void *state, bool is_quiet) {
  setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
  if (is_quiet && !freopen("/dev/null", "w", stderr)) give_up("freopen");
  task(state);
  _exit(0);
}

int child_run(void (*task)(void *state), void *state, size_t state_bytes, bool is_quiet) {
  void *shared = mmap(NULL, state_bytes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (shared == MAP_FAILED) give_up("mmap");
  memcpy(shared, state, state_bytes);
  fflush(NULL);
  pid_t child = fork();
  if (child < 0) give_up("fork");
  if (!child) be_child(task, shared, is_quiet);

  int status;
  if (waitpid(child, &status, 0) < 0) give_up("waitpid");
  memcpy(state, shared, state_bytes);
  munmap(shared, state_bytes);
  return status;
}

void child_limit_time(unsigned seconds) {
  setitimer(ITIMER_PROF, &(struct itimerval){.it_value.tv_sec = (time_t)seconds}, NULL);
}
