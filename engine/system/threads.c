#include "system/threads.h"

#include "base/memory.h"
#include "system/denormals.h"

#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdint.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

// The stack is not left to `ulimit -s`, which may be tiny or vast. glibc reserves an arena for a thread that allocates.
enum { STACK_BYTES = 4 << 20, ARENA_BYTES = 64 << 20 };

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

size_t thread_limit(void) {
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) || limit.rlim_cur == RLIM_INFINITY) return SIZE_MAX;
    return MAX(limit.rlim_cur / 4 / (STACK_BYTES + ARENA_BYTES), 1);
}

static void *enter(void *started) {
    const Thread *thread = started;
    denormals_flush();
    thread->run(thread->context);
    return NULL;
}

bool thread_start(Thread *thread, void (*run)(void *context), void *context) {
    *thread = (Thread){.run = run, .context = context};
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before); // a new thread inherits the mask
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    const bool started = !pthread_create(&thread->handle, &attributes, enter, thread);
    pthread_attr_destroy(&attributes);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return started;
}

void thread_join(Thread *thread) { pthread_join(thread->handle, NULL); }

void mutex_lock(Mutex *mutex) { pthread_mutex_lock(mutex); }

void mutex_unlock(Mutex *mutex) { pthread_mutex_unlock(mutex); }

void signal_raise(Signal *signal) {
    mutex_lock(&signal->mutex);
    signal->is_raised = true;
    pthread_cond_broadcast(&signal->condition);
    mutex_unlock(&signal->mutex);
}

bool signal_wait(Signal *signal, double seconds) {
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    const long nanoseconds = until.tv_nsec + (long)(seconds * 1e9);
    until = (struct timespec){until.tv_sec + nanoseconds / 1000000000, nanoseconds % 1000000000};
    mutex_lock(&signal->mutex);
    if (!signal->is_raised && seconds > 0) pthread_cond_timedwait(&signal->condition, &signal->mutex, &until);
    const bool is_raised = signal->is_raised;
    mutex_unlock(&signal->mutex);
    return is_raised;
}

// On Linux each thread has a nice value of its own.
void thread_lower_priority(int steps) { setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + steps); }

static void take_steps(void *shared) {
    Loop *loop = shared;
    ErrorTrap trap;
    error_trap_enter(&trap);
    if (setjmp(trap.point))
        loop->out_of_memory = true;
    else
        for (size_t at; !loop->out_of_memory && (at = atomic_fetch_add(&loop->next, 1)) < loop->count;)
            loop->step(loop->context, at);
    error_trap_leave(&trap);
}

void parallel_for(size_t count, size_t most_threads, void (*step)(void *context, size_t index), void *context) {
    Loop loop = {.step = step, .context = context, .count = count};
    const size_t cores = core_count();
    const size_t affordable = thread_limit();
    const size_t wanted = MIN(MIN(count, most_threads), MIN(cores, affordable));
    Thread *others = allocate(cores, sizeof *others);
    size_t started = 0;
    while (started + 1 < wanted && thread_start(&others[started], take_steps, &loop)) started++;
    const uint32_t flushed = denormals_flush(); // as on the others, or a result would depend on who took the step
    take_steps(&loop);
    denormals_restore(flushed);
    while (started) thread_join(&others[--started]);
    free(others);
    if (loop.out_of_memory) memory_exhausted();
}
