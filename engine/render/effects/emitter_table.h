// What the particle shaders need to know about each emitter. shaders/effects/particles.vert has the layout.
#pragma once

#include "render/common/pass.h"

typedef struct {
    Texture buffer;
    Texture sprites;
    uint64_t key;         // of what it was made from
    uint64_t content_key; // of what came of that
    uint64_t sprites_key;
    float longest_life;
    bool has_curves;
    bool has_textures;
    bool has_soft;
    bool has_lit;
} EmitterTable;

void emitter_table_update(const Frame *frame, const Look *look, EmitterTable *table);
void emitter_table_free(EmitterTable *table);
