#include "import/isolate.h"

#include "system/process.h"

#include <string.h>

typedef struct {
    DecoderKind kind;
    const Strings *paths;
} Job;

static bool spawn_decoder(Process *child, const Job *job) {
    for (size_t i = 0; i < job->paths->count; i++)
        if (process_owns_path(job->paths->items[i])) return false;
    char *program = process_find_program("headroom-decoder");
    if (!program) return false;
    Strings arguments = {0};
    array_push(&arguments, program);
    array_push(&arguments, string_copy(DECODERS[job->kind].name));
    for (size_t i = 0; i < job->paths->count; i++) array_push(&arguments, string_copy(job->paths->items[i]));
    array_push(&arguments, NULL);
    const bool started = !process_spawn(child, arguments.items);
    strings_free(&arguments);
    return started;
}

static void serve_in_fork(int pipe, const void *context) {
    const Job *job = context;
    channel_serve(pipe, DECODERS[job->kind].run, job->paths);
}

char *isolate_run(DecoderKind kind, const Strings *paths, const Listener *listener, Report *report) {
    const Job job = {kind, paths};
    Process child;
    bool answered = false;
    if (spawn_decoder(&child, &job)) {
        char *problem = channel_listen(&child, listener, report, &answered);
        if (answered || report->cancelled) return problem;
        free(problem);
    }
    // Second best: a fork inherits the locks that the host's other threads hold, and nobody will release them.
    const int refusal = process_fork(&child, serve_in_fork, &job);
    if (refusal) return string_printf("cannot start a decoder: %s", strerror(refusal));
    return channel_listen(&child, listener, report, &answered);
}
