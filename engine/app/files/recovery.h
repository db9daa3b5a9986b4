// A copy of the unsaved edits, which outlives a crash. Each window writes its own and holds a lock on it, so a copy
// whose lock is free was left behind.
#pragma once

#include "app/viewer/document.h"

typedef struct {
    char *path; // NULL if there is none
    int lock;
} Copy;

typedef struct {
    Copy own;
    uint64_t revision; // of the scene in it, and of the look that is on
    double next_write;
    bool has_failed;
    Copy offered;
    double offered_age;    // in seconds
    bool file_has_changed; // since the offered edits were made to it
} Recovery;

// Brings the copy up to date, or removes it once nothing is unsaved. Costs nothing while the scene stays the same.
void recovery_keep(Recovery *recovery, Document *document);
void recovery_forget(Recovery *recovery); // the edits were given up

// Looks for the newest copy that was left behind for a file. One of the three calls below answers the offer.
bool recovery_find(Recovery *recovery, const char *source);
bool recovery_accept(Recovery *recovery, Document *document);
void recovery_discard(Recovery *recovery);
void recovery_postpone(Recovery *recovery);
