/* Ends a command that should stop but cannot, because nobody reads its output.
 *
 * A write to a full pipe waits inside the C library, where stop_requested is never asked. To let a
 * signal fail that write would also lose the answer of a reader that is only slow. So after a stop,
 * a timer checks that every output still moves. */
#ifndef WATCHDOG_H
#define WATCHDOG_H

/* For a signal handler. Returns once every output has room, and exits with an error if one has had
 * none for a second. */
void watchdog_check_outputs(void);

#endif
