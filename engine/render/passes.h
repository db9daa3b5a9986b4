// The state of every pass. Only frame.c and renderer.c include this, so no pass can reach another's.
#pragma once

#include "render/common/canvas.h"
#include "render/display/finish.h"
#include "render/display/inspect.h"
#include "render/display/outline.h"
#include "render/effects/overview_glass.h"
#include "render/effects/rough_transmission.h"
#include "render/effects/see_through.h"
#include "render/fog/lit_fog.h"
#include "render/surfaces/occlusion.h"

struct Passes {
    GBuffer gbuffer;
    Overview overview;
    Occlusion occlusion;
    TileGrid opaque_depths;
    TileGrid blended_depths;
    TileGrid air_depths;
    SunShadows sun_shadows;
    LampShadows lamp_shadows;
    TracedShadows traced_shadows;
    Lamps lamps;
    BounceLight bounce_light;
    ReflectedLight reflected_light;
    Lighting lighting;
    Canvas canvas;
    Thickness thickness;
    Thickness plain_thickness;
    RoughTransmission rough_transmission;
    AirLight air_light;
    LitFog lit_fog;
    SeeThrough see_through;
    OverviewGlass overview_glasses[2]; // these three are for each look
    Bloom blooms[2];
    Finish finishes[2];
    Texture jagged;   // ready for display but for anti-aliasing
    Texture sides[2]; // each look, finished
    Texture joined;
    Texture marked;
    Outline outline;
    Inspector inspector;
};
