// The look that is on beside a rival: another look, another mode, or a snapshot of the calibration.
#pragma once

#include "app/viewer/document.h"

enum { MODE_EPHENATION, MODE_LINEAR, MODE_COUNT = 4, RIVAL_SNAPSHOT = MODE_COUNT, RIVAL_LOOK }; // as in MODE_NAMES

typedef enum { SHOW_ONE, SHOW_WIPE, SHOW_DIFFERENCE } Showing;

typedef struct {
    Showing showing;
    bool is_flipped; // the rival comes first
    int rival;
    float wipe;
    bool is_fair;
    float fair_stops; // what a linear side loses
    char *snapshot;   // the calibration, as JSON
    int snapshot_mode;
    char snapshot_look[PATH_SIZE]; // this and the next are names, as Document.look
    char rival_look[PATH_SIZE];
    // The two sides, first to second, as of the last comparison_apply.
    char *looks[2];
    char labels[2][48];
    int modes[2];
} Comparison;

void comparison_apply(Comparison *comparison, const Document *document, HrFrame *frame);
void comparison_rival_look(Comparison *comparison, const char *name);
void comparison_follow_renaming(Comparison *comparison, const char *old_name, const char *name);
void comparison_take_snapshot(Comparison *comparison, const Document *document);
void comparison_restore_snapshot(const Comparison *comparison, Document *document);

// Finds how far linear mode's exposure must drop for nothing in the frame to clip.
void comparison_make_fair(Comparison *comparison, Document *document, HrRenderer *renderer, HrFrame frame);

void comparison_free(Comparison *comparison);
