/* When a command should stop: after SIGINT or SIGTERM, or at its time limit.
 *
 * Nothing is cut short from outside. Whatever can take long asks stop_requested, from any thread,
 * and winds down by itself, so the answer and the statistics are still printed. */
#ifndef STOP_H
#define STOP_H

#include <stdbool.h>

/* Starts the clock and catches the signals. The limit is wall-clock time, or INFINITY. */
void stop_start(double limit_seconds);

/* Once true, it stays true. */
bool stop_requested(void);

double stop_elapsed_seconds(void);

#endif
