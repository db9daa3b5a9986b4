// Runs a decoder in a child process with limits on time and memory. assimp aborts, loops or allocates without end on
// some damaged files; this way that costs one error message.
#pragma once

#include "base/report.h"

typedef struct Channel Channel;

typedef struct {
    const char *activity;
    // In the child. Ends with channel_begin_result and the result, or with channel_give_up.
    void (*work)(Channel *channel, void *context);
    // In the parent. Reads the result.
    void (*receive)(Channel *channel, void *context);
    void *context;
    Strings *files; // receives what the child names with channel_note_file
} Job;

// Returns NULL, or why it failed, for the caller to free.
char *isolate_run(const Job *job, Report *report);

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
