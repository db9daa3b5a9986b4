#include "import/isolate.h"

#include "system/clock.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

// What a child may use, and what it earns for each byte of the files it reads.
enum { BASE_SECONDS = 15, BYTES_PER_SECOND = 1 << 20, BASE_MEMORY_MIB = 1536, MEMORY_PER_BYTE = 64 };

typedef enum { NOTE_NONE, NOTE_PROGRESS, NOTE_WARNING, NOTE_FILE, NOTE_PROBLEM, NOTE_RESULT } NoteKind;

typedef struct {
    NoteKind kind;
    float fraction;
    size_t length; // of the text that follows
} Note;

struct Channel {
    int pipe;
    bool is_reading;
    bool broken;
    pthread_mutex_t lock; // the child's
    Report *report;       // the rest is the parent's
    Text activity;
    float fraction;
    double last_report;
    double last_heard;
    double patience;
    bool timed_out;
};

static size_t file_size(const char *path) {
    struct stat status;
    return stat(path, &status) ? 0 : (size_t)status.st_size;
}

static bool wait_for_data(Channel *channel) {
    for (;;) {
        const bool ready = poll(&(struct pollfd){.fd = channel->pipe, .events = POLLIN}, 1, 50) > 0;
        const double now = clock_seconds();
        if (now - channel->last_report > 0.1) {
            channel->last_report = now;
            if (!report_progress(channel->report, text_string(&channel->activity), channel->fraction)) return false;
        }
        if (ready) channel->last_heard = now;
        channel->timed_out = now - channel->last_heard > channel->patience;
        if (ready || channel->timed_out) return ready;
    }
}

void channel_move(Channel *channel, void *bytes, size_t size) {
    char *at = bytes;
    while (size && !channel->broken) {
        ssize_t moved = 0;
        if (!channel->is_reading)
            moved = write(channel->pipe, at, size);
        else if (wait_for_data(channel))
            moved = read(channel->pipe, at, size);
        if (moved < 0 && errno == EINTR) continue;
        channel->broken = moved <= 0;
        at += MAX(moved, 0);
        size -= (size_t)MAX(moved, 0);
    }
    if (size && channel->is_reading) memset(at, 0, size);
}

bool channel_is_reading(const Channel *channel) { return channel->is_reading; }

void channel_break(Channel *channel) { channel->broken = true; }

static void send_note(Channel *channel, NoteKind kind, float fraction, const char *text) {
    Note note = {kind, fraction, strlen(text)};
    char *copy = string_copy(text);
    pthread_mutex_lock(&channel->lock);
    channel_move(channel, &note, sizeof note);
    channel_move(channel, copy, note.length);
    pthread_mutex_unlock(&channel->lock);
    free(copy);
}

PRINTF_LIKE(3, 0) static void send_formatted(Channel *channel, NoteKind kind, const char *format, va_list arguments) {
    Text text = {0};
    text_vprintf(&text, format, arguments);
    send_note(channel, kind, 0, text.items);
    array_free(&text);
}

void channel_progress(Channel *channel, const char *activity, float fraction) {
    send_note(channel, NOTE_PROGRESS, fraction, activity);
}

void channel_warn(Channel *channel, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    send_formatted(channel, NOTE_WARNING, format, arguments);
    va_end(arguments);
}

_Noreturn void channel_give_up(Channel *channel, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    send_formatted(channel, NOTE_PROBLEM, format, arguments);
    va_end(arguments);
    _exit(0);
}

void channel_begin_result(Channel *channel) { send_note(channel, NOTE_RESULT, 0, ""); }

static void limit_address_space(rlim_t bytes) {
    struct rlimit limit;
    getrlimit(RLIMIT_AS, &limit);
    limit.rlim_cur = MIN(bytes, limit.rlim_max);
    setrlimit(RLIMIT_AS, &limit);
}

void channel_allow_memory(Channel *channel, size_t more_bytes) {
    struct rlimit limit;
    pthread_mutex_lock(&channel->lock);
    if (!getrlimit(RLIMIT_AS, &limit) && limit.rlim_cur != RLIM_INFINITY)
        limit_address_space(limit.rlim_cur + more_bytes);
    pthread_mutex_unlock(&channel->lock);
}

void channel_note_file(Channel *channel, const char *path) {
    const size_t half_of_ram = (size_t)sysconf(_SC_PHYS_PAGES) * (size_t)sysconf(_SC_PAGESIZE) / 2;
    channel_allow_memory(channel, MIN(file_size(path) * MEMORY_PER_BYTE, half_of_ram));
    send_note(channel, NOTE_FILE, 0, path);
}

static size_t address_space_in_use(void) {
    char pages[32] = "";
    const int file = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
    const bool known = file >= 0 && read(file, pages, sizeof pages - 1) > 0;
    if (file >= 0) close(file);
    return known ? strtoul(pages, NULL, 10) * (size_t)sysconf(_SC_PAGESIZE) : 0;
}

static _Noreturn void be_the_child(const Job *job, int pipe) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    for (int number = 1; number < NSIG; number++) signal(number, SIG_DFL); // no crash reporter of the host's
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    Channel channel = {.pipe = fcntl(pipe, F_DUPFD, STDERR_FILENO + 1), .lock = PTHREAD_MUTEX_INITIALIZER};
    const int nowhere = open("/dev/null", O_RDWR | O_CLOEXEC);
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++) dup2(nowhere, stream);
    const size_t in_use = address_space_in_use();
    if (in_use) limit_address_space(in_use + ((size_t)BASE_MEMORY_MIB << 20));
    Rescue rescue;
    rescue_enter(&rescue);
    if (!setjmp(rescue.point)) job->work(&channel, job->context);
    _exit(0);
}

// Handles notes up to the last one, and returns its kind, with its text in `text`.
static NoteKind listen_to_child(Channel *channel, const Job *job, Text *text) {
    for (;;) {
        Note note = {0};
        channel_move(channel, &note, sizeof note);
        if (note.length > 1 << 20) return NOTE_NONE;
        array_reserve(text, note.length + 1);
        channel_move(channel, text->items, note.length);
        text_truncate(text, note.length);
        if (channel->broken) return NOTE_NONE;
        if (note.kind == NOTE_PROGRESS) {
            channel->activity.count = 0;
            text_add(&channel->activity, text->items);
            channel->fraction = note.fraction;
        } else if (note.kind == NOTE_WARNING) {
            warn(channel->report, "%s", text->items);
        } else if (note.kind == NOTE_FILE) {
            if (job->files) array_push(job->files, string_copy(text->items));
            channel->patience += (double)file_size(text->items) / BYTES_PER_SECOND;
        } else {
            return note.kind;
        }
    }
}

static char *supervise(Channel *channel, const Job *job) {
    Text text = {0};
    const NoteKind last = listen_to_child(channel, job, &text);
    if (last == NOTE_PROBLEM) return text.items;
    array_free(&text);
    if (last == NOTE_RESULT) job->receive(channel, job->context);
    if (last == NOTE_RESULT && !channel->broken) return NULL;
    if (channel->report->cancelled) return string_copy("loading was cancelled");
    if (channel->timed_out)
        return string_printf("the decoder made no progress for %.0f seconds; the file is probably damaged",
                             channel->patience);
    return string_copy("the decoder crashed or ran out of memory; the file is probably damaged or half written");
}

char *isolate_run(const Job *job, Report *report) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC)) return string_printf("cannot start a decoder: %s", strerror(errno));
    fcntl(ends[0], F_SETPIPE_SZ, 1 << 20);
    const pid_t child = fork();
    if (child == 0) be_the_child(job, ends[1]);
    char *problem = child < 0 ? string_printf("cannot start a decoder: %s", strerror(errno)) : NULL;
    close(ends[1]);
    if (child > 0) {
        Channel channel = {.pipe = ends[0], .is_reading = true, .report = report, .patience = BASE_SECONDS};
        channel.last_heard = channel.last_report = clock_seconds();
        text_add(&channel.activity, job->activity);
        problem = supervise(&channel, job);
        array_free(&channel.activity);
        kill(child, SIGKILL);
        while (waitpid(child, NULL, 0) < 0 && errno == EINTR) continue;
    }
    close(ends[0]);
    return problem;
}
