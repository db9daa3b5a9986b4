// Everything that outlives a frame. Each pass owns its part.
#pragma once

#include "render/display/finish.h"
#include "render/display/inspect.h"
#include "render/effects/blended.h"
#include "render/effects/bloom.h"
#include "render/effects/particles.h"
#include "render/effects/thickness.h"
#include "render/light/lamp_shadows.h"
#include "render/light/lighting.h"
#include "render/light/sun_shadows.h"
#include "render/surfaces/depth_ranges.h"
#include "render/surfaces/gbuffer.h"
#include "render/surfaces/occlusion.h"

struct HrRenderer {
    Gpu gpu;
    Resources resources;
    InstanceBuffer instances;
    GBuffer gbuffer;
    DepthRanges depth_ranges;
    Occlusion occlusion;
    SunShadows sun_shadows;
    LampShadows lamp_shadows;
    Lamps lamps;
    Lighting lighting;
    Thickness thickness;
    Blended blended;
    Particles particles;
    Bloom bloom;
    Pictures pictures;
    Inspector inspector;

    const Texture *shown;
    uint64_t shown_key;
    uint64_t pose_key;
    uint64_t freshness; // part of every key that a moving camera or lamp would change
    bool camera_rests;
    ARRAY(HrPassTime) passes;
    double pass_started;

    // Answers that the caller borrows.
    ARRAY(HrLampPart) lamp_parts;
    Strings undetermined;
};

Renderer *renderer_create(void);
void renderer_destroy(Renderer *renderer);

// Frees everything that a frame can make again.
void renderer_forget(Renderer *renderer);
