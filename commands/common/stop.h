/* When a command should stop: after SIGINT, SIGTERM, SIGXCPU or SIGALRM, or at its time limit.
 *
 * Whatever can take long asks stop_requested, from any thread, and returns early by itself, so the
 * answer and the statistics are still printed. Only a command whose output is stuck is ended from
 * outside (watchdog.h). */
#ifndef STOP_H
#define STOP_H

#include <stdbool.h>

/* Starts the clock and catches the signals. The limit is wall-clock time, or INFINITY. */
void stop_start(double limit_seconds);

/* Once true, it stays true. */
bool stop_requested(void);

double stop_elapsed_seconds(void);

#endif
