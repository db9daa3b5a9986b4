// A line around the items that the frame names.
#pragma once

#include "render/common/pass.h"
#include "render/surfaces/gbuffer.h"

typedef struct {
    Texture mask;
    Texture picture;
    uint64_t key;
} Outline;

typedef struct {
    const Scene *scene;
    const char *const *paths; // ends with NULL, or is NULL
    uint64_t key;
} OutlinedItems;

OutlinedItems outlined_items(const Scene *scene, const char *const *paths);

// Returns `picture` itself if there is nothing to outline.
const Texture *outline_draw(Outline *outline, const Frame *frame, const GBuffer *gbuffer, OutlinedItems items,
                            const Texture *picture);
void outline_free(Outline *outline);
