// Keeps traced light up to date on a worker thread. Each result is made whole from one state of the scene, so nothing
// of an earlier state lingers in it. Until it is ready, a draft shows the one before, mixed by the present faders.
#pragma once

#include "bounce/probes/probes.h"
#include "bounce/shadow/shadow_mask.h"

typedef struct TraceScheduler TraceScheduler;

typedef enum {
    QUALITY_DRAFT,   // what is ready; it is renewed once the eye has gone far
    QUALITY_REFINED, // what is ready, while the finished light is made
    QUALITY_FINISHED // waits for it
} TraceQuality;

typedef struct {
    LightSetup setup;
    CameraRays camera;
    int samples;
    TraceQuality quality;
    bool bounces;
    bool reflects;
    bool masks_shadows; // the picture is drawn once and whole, so one mask serves it
    uint64_t freshness; // a draft's probes are placed anew when this differs
} BounceRequest;

// Valid until the next call.
typedef struct {
    const RadianceCache *cache; // NULL while nothing is ready
    const Probes *probes;
    const Probes *reflections;
    const ShadowMask *shadows; // NULL unless it was asked for and is finished
    bool is_finished;
    float progress;  // 1 if asking again would bring nothing better
    bool has_traced; // rays were sent or started for this request
} TracedLight;

TraceScheduler *trace_scheduler_create(void);
void trace_scheduler_free(TraceScheduler *scheduler); // NULL is allowed

// Fails only if the user cancels the wait.
bool trace_scheduler_update(TraceScheduler *scheduler, const BounceRequest *request, TracedLight *light,
                            Report *report);

// Calls off the work in hand.
void trace_scheduler_cancel(TraceScheduler *scheduler);
