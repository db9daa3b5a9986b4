// See-through surfaces, and the glare on glass: lit one by one, far to near.
#pragma once

#include "render/light/lamp_lists.h"

typedef struct {
    LampLists lists;
    GLuint sorted_indices;
} Blended;

void blended_draw(const Frame *frame, const Look *look);
void blended_free(Blended *blended);
