#include "system/threads.h"

#include "base/memory.h"

#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

typedef struct {
    void (*step)(void *context, size_t index);
    void *context;
    size_t count;
    atomic_size_t next;
    atomic_bool out_of_memory;
} Loop;

size_t core_count(void) {
    cpu_set_t allowed;
    const long count =
        sched_getaffinity(0, sizeof allowed, &allowed) ? sysconf(_SC_NPROCESSORS_ONLN) : CPU_COUNT(&allowed);
    return (size_t)MAX(count, 1);
}

static void *enter(void *started) {
    const Thread *thread = started;
    thread->run(thread->context);
    return NULL;
}

bool thread_start(Thread *thread, void (*run)(void *context), void *context) {
    *thread = (Thread){.run = run, .context = context};
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before); // a new thread inherits the mask
    const bool started = !pthread_create(&thread->handle, NULL, enter, thread);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return started;
}

void thread_join(Thread *thread) { pthread_join(thread->handle, NULL); }

void mutex_lock(Mutex *mutex) { pthread_mutex_lock(mutex); }

void mutex_unlock(Mutex *mutex) { pthread_mutex_unlock(mutex); }

void condition_wait(Condition *condition, Mutex *mutex) { pthread_cond_wait(condition, mutex); }

void condition_wake_all(Condition *condition) { pthread_cond_broadcast(condition); }

static void take_steps(void *shared) {
    Loop *loop = shared;
    Rescue rescue;
    rescue_enter(&rescue);
    if (setjmp(rescue.point))
        loop->out_of_memory = true;
    else
        for (size_t at; !loop->out_of_memory && (at = atomic_fetch_add(&loop->next, 1)) < loop->count;)
            loop->step(loop->context, at);
    rescue_leave(&rescue);
}

void parallel_for(size_t count, size_t most_threads, void (*step)(void *context, size_t index), void *context) {
    Loop loop = {.step = step, .context = context, .count = count};
    const size_t cores = core_count();
    const size_t wanted = MIN(MIN(count, most_threads), cores);
    Thread *others = allocate(cores, sizeof *others);
    size_t started = 0;
    while (started + 1 < wanted && thread_start(&others[started], take_steps, &loop)) started++;
    take_steps(&loop);
    while (started) thread_join(&others[--started]);
    free(others);
    if (loop.out_of_memory) memory_exhausted();
}
