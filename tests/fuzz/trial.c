/* The child fills in the verdict; the parent adds how the child died, if it did. */
#include "fuzz/trial.h"

#include "fuzz/child.h"

#include <signal.h>
#include <string.h>
#include <sys/wait.h>

struct trial {
  const struct script *script;
  unsigned processor_seconds;
  struct verdict verdict;
};

static void judge_in_child(void *state) {
  struct trial *trial = state;
  child_limit_time(trial->processor_seconds);
  judge_script(trial->script, &trial->verdict);
}

static void describe_death(int status, struct verdict *verdict) {
  if (WIFEXITED(status))
    snprintf(verdict->fault, FAULT_BYTES, "the process exited with %d", WEXITSTATUS(status));
  else if (WTERMSIG(status) == SIGPROF)
    snprintf(verdict->fault, FAULT_BYTES, "the time limit ran out");
  else
    snprintf(verdict->fault, FAULT_BYTES, "the process died: %s", strsignal(WTERMSIG(status)));
}

struct verdict trial_run(const struct script *script, struct trial_rules rules) {
  struct trial trial = {.script = script, .processor_seconds = rules.processor_seconds};
  int status = child_run(judge_in_child, &trial, sizeof trial, rules.is_quiet);
  if (status) describe_death(status, &trial.verdict);
  return trial.verdict;
}
