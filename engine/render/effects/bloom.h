// Blurs the picture's bright parts widely, by halving it again and again and adding the halves back up.
#pragma once

#include "render/common/pass.h"

typedef struct {
    Texture levels[10];
    int count;
} Bloom;

// NULL if the look has none.
const Bloom *bloom_draw(Bloom *bloom, const Frame *frame, const Look *look, const Texture *picture);
void bloom_free(Bloom *bloom);
