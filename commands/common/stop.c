/* The signal handler and the clock behind stop_requested. */
#include "common/posix.h"

#include "common/stop.h"

#include <math.h>
#include <signal.h>
#include <stdatomic.h>
#include <time.h>

static atomic_bool signalled;
static double start_seconds;
static double time_limit_seconds = INFINITY;

static double clock_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static void note_signal(int number) {
  (void)number;
  signalled = true;
}

void stop_start(double limit_seconds) {
  start_seconds = clock_seconds();
  time_limit_seconds = limit_seconds;

  /* SA_RESTART keeps a signal from failing the write of an answer. */
  struct sigaction action = {.sa_handler = note_signal, .sa_flags = SA_RESTART};
  sigemptyset(&action.sa_mask);
  sigaction(SIGINT, &action, NULL);
  sigaction(SIGTERM, &action, NULL);
}

bool stop_requested(void) {
  if (signalled) return true;
  return isfinite(time_limit_seconds) && stop_elapsed_seconds() >= time_limit_seconds;
}

double stop_elapsed_seconds(void) { return clock_seconds() - start_seconds; }
