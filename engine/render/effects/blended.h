// See-through surfaces, and the glare on glass: lit one by one, far to near.
#pragma once

#include "render/effects/thickness.h"
#include "render/light/lamp_lists.h"
#include "render/light/lights.h"

typedef struct {
    LampLists lists;
    GLuint sorted_indices;
} Blended;

typedef struct {
    const Surfaces *surfaces;
    const Lights *lights;
    const Thickness *thickness;
} BlendedInputs;

void blended_draw(Blended *blended, const Frame *frame, const Look *look, BlendedInputs inputs, const Texture *picture);
void blended_free(Blended *blended);
