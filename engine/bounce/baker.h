// Keeps traced light up to date on a worker thread. Each result is made whole from one state of the scene, so nothing
// of an earlier state lingers in it. Until it is ready, a draft shows the one before, mixed by the present faders.
#pragma once

#include "bounce/probes.h"

typedef struct Baker Baker;

typedef enum {
    WANT_DRAFT,   // what is ready; it is renewed once the eye has gone far
    WANT_REFINED, // what is ready, while the finished light is made
    WANT_FINISHED // waits for it
} Want;

typedef struct {
    Setup setup;
    Lens lens;
    int samples;
    Want want;
    bool bounces;
    bool reflects;
    uint64_t freshness; // a draft's probes are placed anew when this differs
} BounceRequest;

// Valid until the next call.
typedef struct {
    const Field *field; // NULL while nothing is ready
    const Probes *probes;
    const Probes *reflections;
    float progress;  // 1 if asking again would bring nothing better
    bool has_traced; // rays were sent or started for this request
} Bounced;

Baker *baker_create(void);
void baker_free(Baker *baker); // NULL is allowed

// Fails only if the user cancels the wait.
bool baker_update(Baker *baker, const BounceRequest *request, Bounced *bounced, Report *report);

// Calls off the work in hand.
void baker_rest(Baker *baker);
