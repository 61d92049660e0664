/* The signal handlers and the clock behind stop_requested. */
#include "common/posix.h"

#include "common/stop.h"

#include "common/watchdog.h"

#include <errno.h>
#include <math.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/time.h>
#include <time.h>

enum { MICROSECONDS = 1000000, INTERVAL_MICROSECONDS = MICROSECONDS / 4 };

static atomic_bool signalled;
static double start_seconds;
static double time_limit_seconds = INFINITY;

static double clock_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* SIGALRM comes after this long, and then several times a second. */
static void start_timer(double seconds) {
  long long delay = (long long)(seconds * MICROSECONDS) + 1; /* 0 would switch the timer off */
  struct itimerval timer = {
      .it_value = {(time_t)(delay / MICROSECONDS), (suseconds_t)(delay % MICROSECONDS)},
      .it_interval = {0, INTERVAL_MICROSECONDS}};
  setitimer(ITIMER_REAL, &timer, NULL);
}

static void note_signal(int number) {
  int interrupted_errno = errno;
  if (!atomic_exchange(&signalled, true))
    start_timer((double)INTERVAL_MICROSECONDS / MICROSECONDS);
  else if (number == SIGALRM)
    watchdog_check_outputs();
  errno = interrupted_errno;
}

void stop_start(double limit_seconds) {
  static const double LONGEST_TIMER_SECONDS = 1e8; /* some systems refuse more */
  static const int SIGNALS[] = {SIGINT, SIGTERM, SIGXCPU, SIGALRM};
  start_seconds = clock_seconds();
  time_limit_seconds = limit_seconds;

  /* SA_RESTART keeps a signal from failing the write of an answer. The mask keeps one signal from
   * cutting short the watchdog's wait in the handler of another. */
  struct sigaction action = {.sa_handler = note_signal, .sa_flags = SA_RESTART};
  sigemptyset(&action.sa_mask);
  for (size_t index = 0; index < sizeof SIGNALS / sizeof *SIGNALS; index++)
    sigaddset(&action.sa_mask, SIGNALS[index]);
  for (size_t index = 0; index < sizeof SIGNALS / sizeof *SIGNALS; index++)
    sigaction(SIGNALS[index], &action, NULL);
  if (limit_seconds < LONGEST_TIMER_SECONDS) start_timer(limit_seconds);
}

bool stop_requested(void) {
  if (signalled) return true;
  return isfinite(time_limit_seconds) && stop_elapsed_seconds() >= time_limit_seconds;
}

double stop_elapsed_seconds(void) { return clock_seconds() - start_seconds; }
