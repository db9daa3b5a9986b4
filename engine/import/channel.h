// What a decoder in a child process and its parent say to each other: notes on the way, then a result.
#pragma once

#include "base/report.h"
#include "system/process.h"

typedef struct Channel Channel;

// Runs in the child. Ends with channel_begin_result and the result, or with channel_give_up.
typedef void Decoder(Channel *channel, const Strings *paths);

// What the parent does with what it hears.
typedef struct {
    const char *activity;
    void (*receive)(Channel *channel, void *context); // reads the result
    void *context;
    Strings *files; // receives what the child names with channel_note_file; may be NULL
} Listener;

// The child's whole life, under a limit on memory.
_Noreturn void channel_serve(int pipe, Decoder *decoder, const Strings *paths);

// The parent's side, under a limit on time. Ends the child. Returns NULL, or why it failed, for the caller to free.
// `answered` tells whether the child began as a decoder of this build does.
char *channel_listen(const Process *child, const Listener *listener, Report *report, bool *answered);

// For the child. Any of its threads may call the first two.
void channel_progress(Channel *channel, const char *activity, float fraction);
void channel_allow_memory(Channel *channel, size_t more_bytes);
void channel_warn(Channel *channel, const char *format, ...) PRINTF_LIKE(2, 3);
void channel_note_file(Channel *channel, const char *path); // a large one earns more time and memory
_Noreturn void channel_give_up(Channel *channel, const char *format, ...) PRINTF_LIKE(2, 3);
void channel_begin_result(Channel *channel);

// Writes in the child and reads in the parent, so that one function can describe a format for both. Once the channel
// is broken, reads give zeros.
void channel_move(Channel *channel, void *bytes, size_t size);
bool channel_is_reading(const Channel *channel);
void channel_break(Channel *channel);
