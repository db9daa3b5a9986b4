// Threads, their locks, and a loop that runs on all cores.
#pragma once

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct {
    pthread_t handle;
    void (*run)(void *context);
    void *context;
} Thread;

typedef pthread_mutex_t Mutex;
typedef pthread_cond_t Condition;
#define MUTEX_INIT PTHREAD_MUTEX_INITIALIZER
#define CONDITION_INIT PTHREAD_COND_INITIALIZER

size_t core_count(void); // those that this thread is allowed to run on

// How many threads fit in a quarter of the address space, as `ulimit -v` limits it. SIZE_MAX without a limit.
size_t thread_limit(void);

// The thread takes none of the host's signals, flushes denormals to zero, and has no ErrorTrap until `run` sets one.
// `thread` must stay where it is until it is joined.
bool thread_start(Thread *thread, void (*run)(void *context), void *context);
void thread_join(Thread *thread);

void mutex_lock(Mutex *mutex);
void mutex_unlock(Mutex *mutex);

// Tells one thread that another is done.
typedef struct {
    Mutex mutex;
    Condition condition;
    bool is_raised;
} Signal;

#define SIGNAL_INIT \
    { MUTEX_INIT, CONDITION_INIT, false }

void signal_raise(Signal *signal);
bool signal_wait(Signal *signal, double seconds); // returns whether it is raised

// Lowers the priority of this thread, and of those that it starts, by 0 to 19 steps.
void thread_lower_priority(int steps);

// Calls `step` once for each index below `count`, on up to `most_threads` threads, the caller's among them. If a step
// runs out of memory, the rest are dropped and the caller's ErrorTrap takes over.
void parallel_for(size_t count, size_t most_threads, void (*step)(void *context, size_t index), void *context);
