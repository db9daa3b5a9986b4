#include "render/effects/blend_batches.h"

enum { CELLS = 64, MOST_EXTRA_BATCHES = 4096 }; // past that many, each source keeps to its last batch

static int cell_at(float along) { return MIN((int)((along + 1) / 2 * CELLS), CELLS - 1); }

// Marks the extent's cells as drawn on by `batch`, and returns the latest batch that has drawn on any of them.
static uint32_t cover(uint32_t *cells, Extent extent, uint32_t batch) {
    const int left = cell_at(extent.left);
    const int right = cell_at(extent.right);
    const int top = cell_at(extent.top);
    uint32_t latest = 0;
    for (int row = cell_at(extent.bottom); row <= top; row++) {
        for (int at = row * CELLS + left; at <= row * CELLS + right; at++) {
            cells[at] = MAX(cells[at], batch);
            latest = MAX(latest, cells[at]);
        }
    }
    return latest;
}

static Extent extent_union(Extent a, Extent b) {
    return (Extent){MIN(a.left, b.left), MIN(a.bottom, b.bottom), MAX(a.right, b.right), MAX(a.top, b.top)};
}

BlendBatches blend_batches(const Pieces *pieces, size_t source_count) {
    BlendBatches batches = {0};
    Indices order = pieces_in_order(pieces);
    uint32_t cells[CELLS * CELLS] = {0}; // here and in `last`, batches count from 1
    uint32_t *last = allocate(source_count, sizeof *last);
    EACH (const uint32_t, index, order) {
        const Piece *piece = &pieces->items[*index];
        uint32_t *own = &last[piece->source];
        if (!*own || (cover(cells, piece->extent, *own) > *own && batches.count < source_count + MOST_EXTRA_BATCHES)) {
            array_push(&batches, (BlendBatch){piece->source, piece->kind, .extent = piece->extent});
            *own = (uint32_t)batches.count;
            cover(cells, piece->extent, *own);
        }
        BlendBatch *batch = &batches.items[*own - 1];
        batch->extent = extent_union(batch->extent, piece->extent);
        array_push(&batch->items, piece->item);
    }
    free(last);
    array_free(&order);
    return batches;
}

void blend_batches_free(BlendBatches *batches) {
    EACH (BlendBatch, batch, *batches) array_free(&batch->items);
    array_free(batches);
}
