#include "system/process.h"

#include "system/file.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <malloc.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { CHILD_PIPE = STDERR_FILENO + 1 };

static char library_path[PATH_MAX];

// At load time, since the loader's path may be relative to a folder that the host then leaves.
__attribute__((constructor)) static void remember_library_path(void) {
    Dl_info library;
    if (!dladdr(library_path, &library) || !realpath(library.dli_fname, library_path)) library_path[0] = '\0';
}

char *process_find_program(const char *name) {
    static const char *const PLACES[] = {"", "headroom/"}; // in a build tree, and installed
    const int folder_length = (int)(path_name(library_path) - library_path);
    for (size_t i = 0; folder_length && i < COUNT_OF(PLACES); i++) {
        char *path = string_printf("%.*s%s%s", folder_length, library_path, PLACES[i], name);
        if (file_exists(path)) return path;
        free(path);
    }
    return NULL;
}

bool process_owns_path(const char *path) {
    return !strncmp(path, "/dev/fd/", 8) || !strncmp(path, "/dev/std", 8) || !strncmp(path, "/proc/", 6);
}

// Both ends lie above the numbers that the child sets up, even in a host that has closed its standard streams.
static int open_pipe(int ends[2]) {
    if (pipe2(ends, O_CLOEXEC)) return errno;
    int problem = 0;
    for (int i = 0; i < 2; i++) {
        if (ends[i] > CHILD_PIPE) continue;
        const int low = ends[i];
        ends[i] = fcntl(low, F_DUPFD_CLOEXEC, CHILD_PIPE + 1);
        if (ends[i] < 0) problem = errno;
        close(low);
    }
    for (int i = 0; problem && i < 2; i++)
        if (ends[i] >= 0) close(ends[i]);
    if (!problem) fcntl(ends[0], F_SETPIPE_SZ, 1 << 20);
    return problem;
}

static int keep_reading_end(Process *child, const int ends[2], int problem) {
    close(ends[1]);
    if (problem) close(ends[0]);
    child->pipe = ends[0];
    return problem;
}

// Whether a hangup or Ctrl+C ends the work is for the host to say. Ctrl+Z stops both, and a crash cannot be blocked.
static sigset_t signals_to_block(void) {
    sigset_t signals;
    sigfillset(&signals);
    sigdelset(&signals, SIGTSTP);
    return signals;
}

int process_spawn(Process *child, char *const *arguments) {
    int ends[2];
    int problem = open_pipe(ends);
    if (problem) return problem;
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    problem = posix_spawn_file_actions_adddup2(&files, ends[1], CHILD_PIPE);
    for (int stream = STDIN_FILENO; !problem && stream <= STDERR_FILENO; stream++)
        problem = posix_spawn_file_actions_addopen(&files, stream, "/dev/null", O_RDWR, 0);
    const sigset_t blocked = signals_to_block();
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &blocked);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
    if (!problem) problem = posix_spawn(&child->id, arguments[0], &files, &attributes, arguments, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    return keep_reading_end(child, ends, problem);
}

int process_begin_child(void) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    return CHILD_PIPE;
}

// What a spawned child is given from the start: none of the host's handlers, crash reporter or streams.
static void leave_the_host(void) {
    const sigset_t blocked = signals_to_block();
    sigprocmask(SIG_SETMASK, &blocked, NULL);
    for (int number = 1; number < NSIG; number++) {
        struct sigaction action;
        if (!sigaction(number, NULL, &action) && action.sa_handler != SIG_IGN) signal(number, SIG_DFL);
    }
    const int nowhere = open("/dev/null", O_RDWR | O_CLOEXEC);
    for (int stream = STDIN_FILENO; nowhere >= 0 && stream <= STDERR_FILENO; stream++) dup2(nowhere, stream);
}

int process_fork(Process *child, void (*run)(int pipe, const void *context), const void *context) {
    int ends[2];
    const int problem = open_pipe(ends);
    if (problem) return problem;
    child->id = fork();
    if (child->id) return keep_reading_end(child, ends, child->id < 0 ? errno : 0);
    close(ends[0]);
    leave_the_host();
    process_begin_child();
    run(ends[1], context);
    _Exit(0);
}

bool process_end(const Process *child) {
    int status = 0;
    close(child->pipe);
    // In a host that ignores SIGCHLD or reaps every child, the id of one that has ended may be another's by now.
    if (!waitpid(child->id, &status, WNOHANG)) {
        kill(child->id, SIGKILL);
        while (waitpid(child->id, &status, 0) < 0 && errno == EINTR) continue;
    }
    return WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL;
}

bool pipe_wait(int pipe, double seconds) {
    return poll(&(struct pollfd){.fd = pipe, .events = POLLIN}, 1, (int)(seconds * 1000)) > 0;
}

size_t pipe_read(int pipe, void *bytes, size_t size) {
    ssize_t moved = 0;
    while ((moved = read(pipe, bytes, size)) < 0 && errno == EINTR) continue;
    return (size_t)MAX(moved, 0);
}

size_t pipe_write(int pipe, const void *bytes, size_t size) {
    ssize_t moved = 0;
    while ((moved = write(pipe, bytes, size)) < 0 && errno == EINTR) continue;
    return (size_t)MAX(moved, 0);
}

static void limit_address_space(rlim_t bytes) {
    struct rlimit limit;
    getrlimit(RLIMIT_AS, &limit);
    limit.rlim_cur = MIN(bytes, limit.rlim_max);
    setrlimit(RLIMIT_AS, &limit);
}

static size_t address_space_in_use(void) {
    char pages[32] = "";
    const int file = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
    const bool known = file >= 0 && read(file, pages, sizeof pages - 1) > 0;
    if (file >= 0) close(file);
    return known ? strtoul(pages, NULL, 10) * (size_t)sysconf(_SC_PAGESIZE) : 0;
}

void process_limit_memory(size_t more_bytes) {
#ifdef M_ARENA_MAX
    mallopt(M_ARENA_MAX, 1); // what a further arena only reserves would count against the limit
#endif
    const size_t in_use = address_space_in_use();
    if (in_use) limit_address_space(in_use + more_bytes);
}

void process_allow_memory(size_t more_bytes) {
    struct rlimit limit;
    if (!getrlimit(RLIMIT_AS, &limit) && limit.rlim_cur != RLIM_INFINITY)
        limit_address_space(limit.rlim_cur + more_bytes);
}

bool process_memory_is_capped(void) {
    struct rlimit limit;
    return !getrlimit(RLIMIT_AS, &limit) && limit.rlim_max != RLIM_INFINITY && limit.rlim_cur == limit.rlim_max;
}

size_t process_memory_limit(void) {
    struct rlimit limit;
    return getrlimit(RLIMIT_AS, &limit) ? SIZE_MAX : limit.rlim_cur;
}

size_t physical_memory(void) { return (size_t)sysconf(_SC_PHYS_PAGES) * (size_t)sysconf(_SC_PAGESIZE); }
