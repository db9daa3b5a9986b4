// Six shadow maps for each shadowed lamp, redrawn only when the lamp or something within its range changes.
#pragma once

#include "base/limits.h"
#include "render/common/pass.h"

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

const LampShadows *lamp_shadows_draw(LampShadows *shadows, const Frame *frame);
void lamp_shadows_set_uniforms(const Frame *frame, const LampShadows *shadows);
void lamp_shadows_free(LampShadows *shadows);
