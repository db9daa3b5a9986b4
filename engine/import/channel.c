#include "import/channel.h"

#include "import/build_stamp.h"
#include "system/clock.h"
#include "system/file.h"
#include "system/threads.h"

#include <stdio.h>
#include <string.h>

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
    Mutex lock;     // the child's
    Report *report; // the rest is the parent's
    Text activity;
    float fraction;
    double last_report;
    double patience;
    bool timed_out;
    bool hung_up; // the child closed its end
};

static bool wait_for_data(Channel *channel) {
    const double poll_interval = 0.05;
    for (double silence = 0; silence <= channel->patience;) {
        const double before = clock_seconds();
        const bool ready = pipe_wait(channel->pipe, poll_interval);
        const double now = clock_seconds();
        if (now - channel->last_report > 0.1) {
            channel->last_report = now;
            if (!report_progress(channel->report, text_string(&channel->activity), channel->fraction)) return false;
        }
        if (ready) return true;
        silence +=
            MIN(now - before, 4 * poll_interval); // any longer was spent suspended, which is no fault of the decoder
    }
    channel->timed_out = true;
    return false;
}

void channel_move(Channel *channel, void *bytes, size_t size) {
    char *at = bytes;
    while (size && !channel->broken) {
        size_t moved = 0;
        if (!channel->is_reading)
            moved = pipe_write(channel->pipe, at, size);
        else if (wait_for_data(channel))
            moved = pipe_read(channel->pipe, at, size);
        channel->broken = !moved;
        channel->hung_up = !moved && !channel->timed_out;
        at += moved;
        size -= moved;
    }
    if (size && channel->is_reading) memset(at, 0, size);
}

bool channel_is_reading(const Channel *channel) { return channel->is_reading; }

void channel_break(Channel *channel) { channel->broken = true; }

// It allocates nothing, so that it can tell of a lack of memory.
static void send_note(Channel *channel, NoteKind kind, float fraction, const char *text) {
    Note note = {kind, fraction, strlen(text)};
    mutex_lock(&channel->lock);
    channel_move(channel, &note, sizeof note);
    channel_move(channel, (char *)text, note.length);
    mutex_unlock(&channel->lock);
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
    _Exit(0);
}

void channel_begin_result(Channel *channel) { send_note(channel, NOTE_RESULT, 0, ""); }

void channel_allow_memory(Channel *channel, size_t more_bytes) {
    mutex_lock(&channel->lock);
    process_allow_memory(more_bytes);
    mutex_unlock(&channel->lock);
}

void channel_note_file(Channel *channel, const char *path) {
    channel_allow_memory(channel, MIN(file_size(path) * MEMORY_PER_BYTE, physical_memory() / 2));
    send_note(channel, NOTE_FILE, 0, path);
}

static void tell_of_no_memory(Channel *channel) {
    char text[160];
    snprintf(text, sizeof text, "there is not enough memory to read it; %s %zu MiB",
             process_memory_is_capped() ? "the system's limit (ulimit -v) is" : "a file of its size may use up to",
             process_memory_limit() >> 20);
    send_note(channel, NOTE_PROBLEM, 0, text);
}

_Noreturn void channel_serve(int pipe, Decoder *decoder, const Strings *paths) {
    Channel channel = {.pipe = pipe, .lock = MUTEX_INIT};
    channel_move(&channel, &(uint64_t){BUILD_STAMP}, sizeof BUILD_STAMP);
    if (channel.broken) _Exit(0);
    process_limit_memory((size_t)BASE_MEMORY_MIB << 20);
    ErrorTrap trap;
    error_trap_enter(&trap);
    if (setjmp(trap.point))
        tell_of_no_memory(&channel);
    else
        decoder(&channel, paths);
    _Exit(0);
}

// Handles notes up to the last one, and returns its kind, with its text in `text`.
static NoteKind listen_to_child(Channel *channel, const Listener *listener, Text *text) {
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
            if (listener->files) array_push(listener->files, string_copy(text->items));
            channel->patience += (double)file_size(text->items) / BYTES_PER_SECOND;
        } else {
            return note.kind;
        }
    }
}

static char *supervise(Channel *channel, const Process *child, const Listener *listener) {
    Text text = {0};
    const NoteKind last = listen_to_child(channel, listener, &text);
    if (last == NOTE_RESULT) listener->receive(channel, listener->context);
    const bool was_killed = process_end(child);
    if (last == NOTE_PROBLEM) return text.items;
    array_free(&text);
    if (last == NOTE_RESULT && !channel->broken) return NULL;
    if (channel->report->cancelled) return string_copy("loading was cancelled");
    if (channel->timed_out)
        return string_printf("the decoder made no progress for %.0f seconds; the file is probably damaged",
                             channel->patience);
    if (channel->hung_up && was_killed)
        return string_copy("the decoder was killed, which the system does when there is not enough memory");
    return string_copy("the decoder crashed; the file is probably damaged or half written");
}

char *channel_listen(const Process *child, const Listener *listener, Report *report, bool *answered) {
    Channel channel = {.pipe = child->pipe,
                       .is_reading = true,
                       .report = report,
                       .last_report = clock_seconds(),
                       .patience = BASE_SECONDS};
    text_add(&channel.activity, listener->activity);
    uint64_t stamp = 0;
    channel_move(&channel, &stamp, sizeof stamp);
    *answered = stamp == BUILD_STAMP;
    if (!*answered) channel_break(&channel);
    char *problem = supervise(&channel, child, listener);
    array_free(&channel.activity);
    return problem;
}
