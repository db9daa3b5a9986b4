// Blurs the light that is beyond white, by halving it again and again and adding the halves back up.
#pragma once

#include "render/common/pass.h"

enum { BLOOM_LEVELS = 5 };

typedef struct {
    Texture levels[BLOOM_LEVELS];
} Bloom;

// NULL if the look has none.
const Bloom *bloom_draw(Bloom *bloom, const Frame *frame, const Look *look, const Texture *picture);
void bloom_free(Bloom *bloom);
