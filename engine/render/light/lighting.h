// Lights the G-buffer and tone-maps it.
//
// While the camera moves, one pass does it all. While it rests, the gathered light is stored, and that pass only
// calibrates it. Light adds, so a lamp that changes after the store is put right by gathering the difference alone.
#pragma once

#include "render/light/lamp_lists.h"

typedef struct {
    LampLists lists;   // of every lamp
    LampLists changes; // of what differs from the store
    PackedLamps differences;
    Texture light;
    Texture glare;
    PackedLamps stored_lamps;
    uint64_t stored_lamps_key;
    uint64_t stored_surfaces_key;
    uint64_t last_lamps_key;
} Lighting;

void lighting_draw(const Frame *frame, const Look *look, const Texture *target, bool for_display);

// Brings the store up to date with every lamp. Programs with STORED_LIGHT then need lighting_set_store.
void lighting_store(const Frame *frame);
void lighting_set_store(const Frame *frame);

const LampLists *lighting_lists(const Frame *frame);

void lighting_free(Lighting *lighting);
