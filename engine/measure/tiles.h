// Draws a still and reads it back. A large one is drawn in tiles, so that memory does not follow its size.
#pragma once

#include "measure/mosaic.h"
#include "render/scheduler.h"

// Three channels of a still. Those of a picture are its codes, up to 255 or, in a precise frame, 65,535.
typedef struct {
    enum { READ_PICTURE, READ_SIDE, READ_LAYER } kind;
    int index; // of the side, or the Layer
} Channels;

typedef struct {
    const Channels *channels;
    int count;
    RowTaker take;
    void *context;
    HrStats *counts; // gets the triangles, particles and passes; may be NULL
} Reading;

bool needs_tiles(const Request *request);

// After tiles, the renderer holds no frame.
bool draw_and_read_rows(Renderer *renderer, Request *request, const Reading *reading, Report *report);

// Draws the whole frame, or only a tile around this pixel. `y` counts from the top.
bool draw_around(Renderer *renderer, Request *request, int x, int y, Report *report);

// Whether a figure about the frame must come from tiles. A host that has drawn it whole has spent the memory already.
bool is_measured_in_tiles(const Renderer *renderer, const Request *request);

// Differs whenever the tiles would.
uint64_t tiles_key(const Request *request);
