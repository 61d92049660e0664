/* Threads and locks on POSIX threads, or without any. */
#ifdef __linux__
/* For sched_getaffinity. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#endif
#include "common/posix.h"

#include "watchmc/core/threads.h"

#include "common/console.h"
#include "common/memory.h"

#include <stdlib.h>
#include <unistd.h>

#if !defined(IPASIR_ONLY) && defined(_POSIX_THREADS) && _POSIX_THREADS > 0

#include <pthread.h>
#include <sched.h>

size_t threads_count_processors(void) {
#ifdef CPU_COUNT
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return (size_t)CPU_COUNT(&allowed);
#endif
#ifdef _SC_NPROCESSORS_ONLN
  long online = sysconf(_SC_NPROCESSORS_ONLN);
  return online > 0 ? (size_t)online : 1;
#else
  return 2; /* for want of a count */
#endif
}

void threads_run(size_t count, void *(*work)(void *context), void *context) {
  pthread_t *threads = allocate_zeroed(count, sizeof *threads);
  size_t made = 0;
  while (made + 1 < count && pthread_create(&threads[made], NULL, work, context) == 0) made++;
  work(context);
  while (made > 0) pthread_join(threads[--made], NULL);
  free(threads);
}

struct lock {
  pthread_mutex_t mutex;
  pthread_cond_t woken;
};

struct lock *lock_new(void) {
  struct lock *lock = allocate_zeroed(1, sizeof *lock);
  if (pthread_mutex_init(&lock->mutex, NULL) != 0 || pthread_cond_init(&lock->woken, NULL) != 0)
    console_die("cannot make a lock");
  return lock;
}

void lock_free(struct lock *lock) {
  pthread_cond_destroy(&lock->woken);
  pthread_mutex_destroy(&lock->mutex);
  free(lock);
}

void lock_take(struct lock *lock) { pthread_mutex_lock(&lock->mutex); }
void lock_give_back(struct lock *lock) { pthread_mutex_unlock(&lock->mutex); }
void lock_wait(struct lock *lock) { pthread_cond_wait(&lock->woken, &lock->mutex); }
void lock_wake_all(struct lock *lock) { pthread_cond_broadcast(&lock->woken); }

#else

size_t threads_count_processors(void) { return 1; }

void threads_run(size_t count, void *(*work)(void *context), void *context) {
  (void)count;
  work(context);
}

struct lock *lock_new(void) {
  return NULL;
}
void lock_free(struct lock *lock) { (void)lock; }
void lock_take(struct lock *lock) { (void)lock; }
void lock_give_back(struct lock *lock) { (void)lock; }
void lock_wait(struct lock *lock) { (void)lock; }
void lock_wake_all(struct lock *lock) { (void)lock; }

#endif
