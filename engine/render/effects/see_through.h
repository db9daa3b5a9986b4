// Panes and particles take turns on the picture, in one order by depth. While nothing moves, that order is kept, and so
// is what the particles do to the picture.
#pragma once

#include "render/common/canvas.h"
#include "render/effects/blended.h"
#include "render/effects/overlay.h"
#include "render/effects/particles.h"

enum { MOST_OVERLAYS = 16 }; // a batch gets one if it holds at least one in so many of the particles

typedef struct {
    BlendBatches batches; // none without panes: then the particles all go at once
    uint64_t key;
} BlendOrder;

typedef struct {
    Blended blended;
    Particles particles;
    BlendOrder order;
    Overlay overlays[MOST_OVERLAYS];
    const Indices *overlaid[MOST_OVERLAYS]; // the items that each stands for
    size_t overlay_count;
    uint64_t overlays_key;
    uint64_t last_key; // that overlays would have had in the frame before
} SeeThrough;

// Returns the number of living particles. In a scene with emitters, the composite is left open.
size_t see_through_draw(SeeThrough *pass, const Frame *frame, const Look *look, const AirLight *air,
                        BlendedInputs inputs, Canvas *canvas);
void see_through_free(SeeThrough *pass);
