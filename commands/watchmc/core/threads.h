/* Threads and locks. Where there are none, all work is done by the caller and a lock does
 * nothing. */
#ifndef THREADS_H
#define THREADS_H

#include <stddef.h>

/* How many this process may run on; at least 1. */
size_t threads_count_processors(void);

/* Runs `work` on this thread and on up to count - 1 more, as many as can be made, and waits for
 * all. */
void threads_run(size_t count, void *(*work)(void *context), void *context);

struct lock;

struct lock *lock_new(void);
void lock_free(struct lock *lock);

void lock_take(struct lock *lock);
void lock_give_back(struct lock *lock);

/* Gives the lock back until another thread calls lock_wake_all, or for no reason. */
void lock_wait(struct lock *lock);
void lock_wake_all(struct lock *lock);

#endif
