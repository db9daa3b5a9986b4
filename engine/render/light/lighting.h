// Lights the G-buffer and tone-maps it.
//
// While the camera moves, one pass does it all. While it rests, the gathered light is stored, and that pass only
// calibrates it. Light adds, so a lamp that changes after the store is put right by gathering the difference alone.
#pragma once

#include "render/light/lamp_lists.h"
#include "render/light/lights.h"

typedef struct {
    Texture light;
    Texture glare;
    Texture tint; // of the sun, only if it has one
    uint64_t key;
} StoredLight;

// The share of the store that comes from the lamps on a fader, or from one that flickers.
typedef struct {
    PackedLamps lamps;
    StoredLight light;
    uint64_t kept_key;
    uint64_t last_key; // that it would have had in the frame before
} ScaledLamps;

typedef struct {
    LampLists lists;   // of every lamp
    LampLists changes; // of what differs from the store
    PackedLamps differences;
    StoredLight store;
    PackedLamps stored_lamps;
    uint64_t stored_view_key; // of all but the lamps
    uint64_t stored_panorama_key;
    uint64_t last_lamps_key;
    PackedLamps last_lamps;
    int settled_frames; // in a row, in which a lamp that differs from the store stood still
    ScaledLamps scaled;
    Texture depth_copy;
} Lighting;

void lighting_draw(Lighting *lighting, const Frame *frame, const Surfaces *surfaces, const Lights *lights,
                   const Look *look, const Texture *target, bool for_display);

// Brings the store up to date with every lamp.
const StoredLight *lighting_store(Lighting *lighting, const Frame *frame, const Surfaces *surfaces,
                                  const Lights *lights);

// For programs with STORED_LIGHT.
void stored_light_set_uniforms(const Frame *frame, const StoredLight *store);

const LampLists *lighting_lists(Lighting *lighting, const Frame *frame, const Surfaces *surfaces, const Lights *lights);

void lighting_free(Lighting *lighting);
