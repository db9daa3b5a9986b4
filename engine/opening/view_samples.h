// What a camera would show in a 16:9 picture, from a coarse grid of rays.
#pragma once

#include "opening/rays.h"
#include "world/motion.h"

enum { VIEW_COLUMNS = 32, VIEW_ROWS = 18, VIEW_RAYS = VIEW_COLUMNS * VIEW_ROWS };

typedef enum { GRID_FULL = 1, GRID_HALF = 2 } ViewGrid; // what the columns and rows are divided by

typedef struct {
    Hit hits[VIEW_RAYS];              // row by row from the bottom; the background has a distance of 0
    bool shows_background[VIEW_RAYS]; // perhaps through a window pane, which is then the hit
    int columns;
    int rows;
    int count;
    float coverage; // the share of the picture that is not background
    float distance; // the median; 0 if nothing is seen
} ViewSamples;

void view_samples_trace(ViewSamples *samples, const Tracer *tracer, CameraPose pose, ViewGrid grid);

// Whether the picture changes between a sample and the next one across or up.
bool view_has_edge_at(const ViewSamples *samples, int index);

// Which of some equal tiles a sample lies in, row by row.
int view_tile_of(const ViewSamples *samples, int index, int columns, int rows);

// How much a sample counts for where it lies: 1 in the middle of the picture and 0.2 in its corners.
float view_center_weight(const ViewSamples *samples, int index);
