// See-through surfaces, and the glare on glass: found, cut into pieces, and lit a batch at a time.
#pragma once

#include "render/effects/blend_batches.h"
#include "render/effects/panes.h"
#include "render/effects/thickness.h"
#include "render/light/lamp_lists.h"
#include "render/light/lights.h"

typedef struct {
    Panes panes; // those in view, far to near
    LampLists lists;
    GLuint sorted_indices;
    uint64_t key; // of the panes
} Blended;

typedef struct {
    const Surfaces *surfaces;
    const Lights *lights;
    const Thickness *thickness;
    bool is_interacting; // no store keeps their soft shadows, so those are then as in a draft
} BlendedInputs;

// Finds the panes in view and the lamps that reach them. Returns how many panes there are.
size_t blended_prepare(Blended *blended, const Frame *frame, BlendedInputs inputs);

// A piece's source is its pane's place in `panes`.
void blended_add_pieces(const Blended *blended, const View *view, Pieces *pieces);

// Draws `count` batches, all of panes.
void blended_draw(Blended *blended, const Frame *frame, const Look *look, BlendedInputs inputs,
                  const BlendBatch *batches, size_t count, const Texture *picture);
void blended_free(Blended *blended);
