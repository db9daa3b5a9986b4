// Gathers ordered pieces into few draw calls. Only pieces that meet in the picture need to keep their order.
#pragma once

#include "render/effects/blend_order.h"

typedef struct {
    uint32_t source;
    PieceKind kind;
    Extent extent;
    Indices items;
} BlendBatch;

typedef ARRAY(BlendBatch) BlendBatches;

// In the order of drawing. The pieces' sources are below `source_count`.
BlendBatches blend_batches(const Pieces *pieces, size_t source_count);
void blend_batches_free(BlendBatches *batches);
