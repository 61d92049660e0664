/* The child writes its verdict to shared memory; the parent adds how the child died, if it did. */
#include "fuzz/trial.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static _Noreturn void give_up(const char *call) {
  perror(call);
  exit(2);
}

/* The limit is on processor time, so that a busy machine does not turn into a finding. */
static _Noreturn void be_child(const struct script *script, struct trial_rules rules,
                               struct verdict *verdict) {
  setrlimit(RLIMIT_CPU, &(struct rlimit){rules.processor_seconds, rules.processor_seconds + 1});
  setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
  if (rules.is_quiet && !freopen("/dev/null", "w", stderr)) give_up("freopen");
  judge_script(script, verdict);
  _exit(0);
}

static void describe_death(int status, struct verdict *verdict) {
  if (WIFEXITED(status))
    snprintf(verdict->fault, FAULT_BYTES, "the process exited with %d", WEXITSTATUS(status));
  else if (WTERMSIG(status) == SIGXCPU)
    snprintf(verdict->fault, FAULT_BYTES, "the time limit ran out");
  else
    snprintf(verdict->fault, FAULT_BYTES, "the process died: %s", strsignal(WTERMSIG(status)));
}

struct verdict trial_run(const struct script *script, struct trial_rules rules) {
  struct verdict *shared =
      mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (shared == MAP_FAILED) give_up("mmap");
  fflush(NULL);
  pid_t child = fork();
  if (child < 0) give_up("fork");
  if (!child) be_child(script, rules, shared);

  int status;
  if (waitpid(child, &status, 0) < 0) give_up("waitpid");
  struct verdict verdict = *shared;
  munmap(shared, sizeof *shared);
  if (status) describe_death(status, &verdict);
  return verdict;
}
