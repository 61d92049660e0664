/* A crew: threads that each run one task, again and again, whenever their owner says so.
 *
 * This is all that the library knows of the platform's threads. A task whose thread could not be
 * made, or every task in a build without threads, is run by the owner when it waits for them. The
 * threads block all signals. */
#ifndef WATCH_UTIL_CREW_H
#define WATCH_UTIL_CREW_H

#include "util/memory.h"

struct crew;

typedef void crew_task(void *context, size_t index);

/* Makes `*crew`, which is null, a block of `memory`, with a thread for each index below `count`.
 * The calling thread is the owner, and makes all the calls below but the last. */
void watch__start_crew(struct memory *memory, struct crew **crew, size_t count, crew_task *task,
                       void *context);

/* Finishes the tasks, ends the threads and frees the crew. */
void watch__end_crew(struct memory *memory, struct crew **crew);

/* Each task runs once between these two. The second does nothing if none has begun. */
void watch__begin_tasks(struct crew *crew);
void watch__finish_tasks(struct crew *crew);

/* Makes the allocations that tasks are waiting for. */
void watch__serve_crew(struct crew *crew);

/* An allocator for tasks, whose context is the crew. It has the owner call the allocator of the
 * crew's memory, so that a host's allocator never sees another thread. */
void *watch__crew_allocator(void *context, void *block, size_t old_bytes, size_t new_bytes);

#endif
