// Six shadow maps for each shadowed lamp, redrawn only when the lamp or something within its range changes.
#pragma once

#include "base/limits.h"
#include "render/frame.h"

typedef struct {
    size_t lamp;
    bool is_used;
    uint64_t lamp_key;
    uint64_t casters_key;
    uint64_t world_revision;
} ShadowSlot;

typedef struct {
    Texture maps;
    ShadowSlot slots[LIMIT_SHADOWED_LAMPS];
    uint64_t choice_key;
    uint64_t slots_key; // differs whenever a slot goes to another lamp
} LampShadows;

void lamp_shadows_draw(const Frame *frame);
void lamp_shadows_set_uniforms(const Frame *frame);
