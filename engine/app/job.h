// What the commands without a window share: the scene as the options change it, and the frame that they describe.
#pragma once

#include "app/console.h"
#include "app/context.h"

typedef struct {
    const Options *options;
    HrScene *scene;
    Context context;
    HrFrame frame;
    HrCamera camera;
    char *looks[2]; // the frame's `look` and `compare`
    double started;
    double next_log;    // seconds after the start
    bool counts_frames; // and so the progress of each one goes untold
    int warning_count;
    HrError error;
} Job;

// Both print what is wrong. Close the job even on failure.
Exit job_open_scene(Job *job, const Options *options);
Exit job_open(Job *job, const Options *options); // with a renderer
void job_close(Job *job);

// Moves the frame, and the named camera with it, to a time.
bool job_seek(Job *job, double time);

// Draws drafts of the frame until they no longer improve, and leaves it a draft.
bool job_settle(Job *job);

// Applies --mode and each --set.
bool apply_options(HrScene *scene, const Options *options, HrError *error);
