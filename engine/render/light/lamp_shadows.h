// Six shadow maps for each shadowed lamp, as a cube or as a frustum, redrawn only when the lamp or something within its
// range changes. A few lamps get six more, as a close-up of what is in view.
#pragma once

#include "base/limits.h"
#include "render/light/scene_lamps.h"
#include "render/light/shadow_frustum.h"

// What a set of six maps was drawn from.
typedef struct {
    uint64_t lamp_key;
    uint64_t casters_key;
    uint64_t world_revision;
} DrawnMaps;

typedef struct {
    size_t lamp;
    bool is_used;
    DrawnMaps drawn;
} ShadowSlot;

typedef struct {
    ShadowSlot items[SHADOW_MAP_SLOTS];
    uint64_t key; // differs whenever a slot goes to another lamp
} ShadowSlots;

enum { MOST_CLOSE_UPS = 4 };

typedef struct {
    Texture maps; // the slots', then the close-ups'
    ShadowSlots slots;
    DrawnMaps close_ups[MOST_CLOSE_UPS];
    int close_up_room;
    vec4s frusta[2 * SHADOW_MAP_SLOTS]; // as in shaders/light/shadows.glsl
    vec4s radii[SHADOW_MAP_SLOTS / 4];
    int soft_count; // of the lamps that have a radius
    bool has_frusta;
    uint64_t key;
    uint64_t layout_key; // differs whenever the maps' size, a frustum or a radius does
} LampShadows;

const LampShadows *lamp_shadows_draw(LampShadows *shadows, const Frame *frame, const Surfaces *surfaces,
                                     const SceneLamps *lamps);
void lamp_shadows_set_uniforms(const Frame *frame, const LampShadows *shadows);
void lamp_shadows_free(LampShadows *shadows);
