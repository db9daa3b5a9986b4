// Blurs the picture's bright parts widely, by halving it again and again and adding the halves back up.
#pragma once

#include "render/frame.h"

typedef struct {
    Texture levels[10];
    int count;
} Bloom;

void bloom_draw(const Frame *frame, const Look *look);
void bloom_free(Bloom *bloom);
