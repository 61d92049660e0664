/* The crew of crew.h on POSIX threads.
 *
 * A program links the library with libc and libm alone. So threads are used where libc has them
 * (glibc from 2.34, the other C libraries of Linux, and macOS), and elsewhere only in a build with
 * -pthread, which defines _REENTRANT. Defining WATCH_NO_THREADS leaves them out. */
#if defined(__linux__) && !defined(_GNU_SOURCE)
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for pthread_sigmask */
#endif

#include "util/crew.h"

#if defined(__GLIBC__) && __GLIBC__ == 2 && __GLIBC_MINOR__ < 34
#elif defined(__linux__) || defined(__APPLE__)
#define WATCH_THREADS_IN_LIBC
#endif

#if !defined(WATCH_NO_THREADS) &&                                                                  \
    (defined(WATCH_THREADS_IN_LIBC) || (defined(__unix__) && defined(_REENTRANT)))
#define WATCH_POSIX_THREADS
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#endif

#ifdef WATCH_POSIX_THREADS

struct allocation_request {
  void *block; /* the old one, and then the result */
  size_t old_bytes, new_bytes;
  bool served;
  struct allocation_request *next;
};

struct hand {
  struct crew *crew;
  pthread_t thread;
  bool has_task;
};

#endif

struct crew {
  crew_task *task;
  void *context;
  watch_allocator *allocator;
  void *allocator_context;
  size_t count, threads; /* the tasks from index `threads` on have none */
  bool begun;
#ifdef WATCH_POSIX_THREADS
  pthread_t owner;
  pthread_mutex_t lock; /* guards all below */
  pthread_cond_t for_hands, for_owner;
  size_t busy;
  bool ending;
  struct allocation_request *requests;
  struct hand hands[];
#endif
};

#ifdef WATCH_POSIX_THREADS

enum { BYTES_PER_TASK = sizeof(struct hand) };

/* Waking a sleeping thread can take as long as a short task, and may put it on the waker's core.
 * So a thread first only yields, for some milliseconds in all. */
enum { YIELDS_BEFORE_SLEEP = 10000 };

/* Lets go of the lock for a while. The caller counts from 0 for each thing that it waits for. */
static void wait_a_while(struct crew *crew, pthread_cond_t *condition, unsigned *yields) {
  if (*yields == YIELDS_BEFORE_SLEEP) {
    pthread_cond_wait(condition, &crew->lock);
    return;
  }
  ++*yields;
  pthread_mutex_unlock(&crew->lock);
  sched_yield();
  pthread_mutex_lock(&crew->lock);
}

static void *run_hand(void *argument) {
  struct hand *hand = argument;
  struct crew *crew = hand->crew;
  pthread_mutex_lock(&crew->lock);
  for (unsigned yields = 0; !crew->ending;) {
    if (!hand->has_task) {
      wait_a_while(crew, &crew->for_hands, &yields);
      continue;
    }
    yields = 0;
    hand->has_task = false;
    pthread_mutex_unlock(&crew->lock);
    crew->task(crew->context, (size_t)(hand - crew->hands));
    pthread_mutex_lock(&crew->lock);
    if (!--crew->busy) pthread_cond_signal(&crew->for_owner);
  }
  pthread_mutex_unlock(&crew->lock);
  return NULL;
}

static void destroy_locks(struct crew *crew) {
  pthread_cond_destroy(&crew->for_owner);
  pthread_cond_destroy(&crew->for_hands);
  pthread_mutex_destroy(&crew->lock);
}

static bool make_locks(struct crew *crew) {
  if (pthread_mutex_init(&crew->lock, NULL)) return false;
  if (!pthread_cond_init(&crew->for_hands, NULL)) {
    if (!pthread_cond_init(&crew->for_owner, NULL)) return true;
    pthread_cond_destroy(&crew->for_hands);
  }
  pthread_mutex_destroy(&crew->lock);
  return false;
}

/* A new thread inherits the mask of signals, so it never has a moment without one. */
static void start_threads(struct crew *crew) {
  sigset_t all, before;
  crew->owner = pthread_self();
  if (!make_locks(crew)) return;
  sigfillset(&all);
  if (!pthread_sigmask(SIG_SETMASK, &all, &before)) {
    for (; crew->threads < crew->count; crew->threads++) {
      struct hand *hand = &crew->hands[crew->threads];
      hand->crew = crew;
      if (pthread_create(&hand->thread, NULL, run_hand, hand)) break;
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
  }
  if (!crew->threads) destroy_locks(crew);
}

static void end_threads(struct crew *crew) {
  pthread_mutex_lock(&crew->lock);
  crew->ending = true;
  pthread_cond_broadcast(&crew->for_hands);
  pthread_mutex_unlock(&crew->lock);
  for (size_t i = 0; i < crew->threads; i++) pthread_join(crew->hands[i].thread, NULL);
  destroy_locks(crew);
}

static void wake_threads(struct crew *crew) {
  pthread_mutex_lock(&crew->lock);
  for (size_t i = 0; i < crew->threads; i++) crew->hands[i].has_task = true;
  crew->busy = crew->threads;
  pthread_cond_broadcast(&crew->for_hands);
  pthread_mutex_unlock(&crew->lock);
}

static void serve_threads(struct crew *crew, bool until_idle) {
  pthread_mutex_lock(&crew->lock);
  for (unsigned yields = 0; crew->requests || (until_idle && crew->busy);) {
    struct allocation_request *request = crew->requests;
    if (!request) {
      wait_a_while(crew, &crew->for_owner, &yields);
      continue;
    }
    crew->requests = request->next;
    request->block = crew->allocator(crew->allocator_context, request->block, request->old_bytes,
                                     request->new_bytes);
    request->served = true;
    pthread_cond_broadcast(&crew->for_hands);
  }
  pthread_mutex_unlock(&crew->lock);
}

static bool is_owner(const struct crew *crew) { return pthread_equal(pthread_self(), crew->owner); }

static void *ask_owner(struct crew *crew, void *block, size_t old_bytes, size_t new_bytes) {
  pthread_mutex_lock(&crew->lock);
  struct allocation_request request = {block, old_bytes, new_bytes, false, crew->requests};
  crew->requests = &request;
  pthread_cond_signal(&crew->for_owner);
  for (unsigned yields = 0; !request.served;) wait_a_while(crew, &crew->for_hands, &yields);
  pthread_mutex_unlock(&crew->lock);
  return request.block; /* NOLINT(clang-analyzer-core.StackAddressEscape): serving unlinked it */
}

#define WITH_THREADS(crew, call) ((crew)->threads ? (call) : (void)0)

#else

enum { BYTES_PER_TASK = 0 };
#define WITH_THREADS(crew, call) ((void)(crew))

#endif

void watch__start_crew(struct memory *memory, struct crew **crew, size_t count, crew_task *task,
                       void *context) {
  watch__allocate_zeroed(memory, crew, 1, sizeof **crew + count * BYTES_PER_TASK);
  (*crew)->task = task;
  (*crew)->context = context;
  (*crew)->allocator = memory->allocator;
  (*crew)->allocator_context = memory->context;
  (*crew)->count = count;
#ifdef WATCH_POSIX_THREADS
  start_threads(*crew);
#endif
}

void watch__end_crew(struct memory *memory, struct crew **crew) {
  watch__finish_tasks(*crew);
  WITH_THREADS(*crew, end_threads(*crew));
  DEALLOCATE(memory, *crew);
}

void watch__begin_tasks(struct crew *crew) {
  crew->begun = true;
  WITH_THREADS(crew, wake_threads(crew));
}

void watch__finish_tasks(struct crew *crew) {
  if (!crew->begun) return;
  crew->begun = false;
  for (size_t i = crew->threads; i < crew->count; i++) crew->task(crew->context, i);
  WITH_THREADS(crew, serve_threads(crew, true));
}

void watch__serve_crew(struct crew *crew) { WITH_THREADS(crew, serve_threads(crew, false)); }

void *watch__crew_allocator(void *context, void *block, size_t old_bytes, size_t new_bytes) {
  struct crew *crew = context;
#ifdef WATCH_POSIX_THREADS
  if (!is_owner(crew)) return ask_owner(crew, block, old_bytes, new_bytes);
#endif
  return crew->allocator(crew->allocator_context, block, old_bytes, new_bytes);
}
