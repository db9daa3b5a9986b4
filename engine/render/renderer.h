// A renderer's life cycle. It holds everything that outlives a frame.
#pragma once

#include "render/common/instances.h"
#include "render/frame.h"
#include "system/clock.h"

typedef struct Renderer {
    Gpu gpu;
    Resources resources;
    InstanceBuffer instances;
    PassLog log;
    Passes *passes;
    Drawn drawn; // the last frame

    // The scheduler's own.
    TraceScheduler *tracing; // NULL until a frame has traced light
    uint64_t drawn_key;
    uint64_t pose_key;
    uint64_t freshness;
    Debounce interaction;
    struct Renderer *rival; // the passes and the rays of a request's rival, which borrows the rest; may be NULL
    bool shows_rival;
} Renderer;

Renderer *renderer_create(void);
void renderer_destroy(Renderer *renderer);
Renderer *renderer_rival(Renderer *renderer); // made on first use

// One with just the renderer's tools and this world, for request_open.
Frame renderer_frame(Renderer *renderer, const World *world);

// Of the last frame: its triangles, particles and passes, or the passes alone.
void renderer_count(const Renderer *renderer, HrStats *stats);
void renderer_list_passes(const Renderer *renderer, HrStats *stats);

// Frees everything that a frame can make again.
void renderer_forget(Renderer *renderer);

// Frees what the passes hold, and keeps the meshes, the images and the traced light.
void renderer_release_passes(Renderer *renderer);
