// Divides a picture into tiles, and joins them again. Neighbours overlap and fade into each other, which hides that lit
// fog and near smoke are drawn in other blocks in each. Only one row of tiles is held at a time.
#pragma once

#include "render/common/pass.h"

// How the picture's width or its height is divided. All is in pixels.
typedef struct {
    int length;
    int step; // from one joint to the next
} Division;

typedef struct {
    Division across;
    Division up;
    int fade;   // on each side of a joint
    int margin; // likewise, and with the fade in it
    int channels;
    int left; // the joints of the tile in hand
    int bottom;
    int rows_left; // to be taken
    float *rows;   // a ring
} Mosaic;

// Tiles are at most about `side` pixels each way; with a side of 0, one holds all. It starts at the top left.
Mosaic mosaic_create(int width, int height, int side, int channels);
void mosaic_free(Mosaic *mosaic);

Crop mosaic_tile(const Mosaic *mosaic);
bool mosaic_next_tile(Mosaic *mosaic); // false after the last
float mosaic_progress(const Mosaic *mosaic);

// The least tile that has this pixel right.
Crop mosaic_tile_around(int width, int height, int side, int x, int y);

// Adds three channels from one of the tile's rows, which count from its bottom.
void mosaic_add(Mosaic *mosaic, int first_channel, int row, const vec4s *values);

// Hands over the rows that the tile in hand has completed, top first, with the channels of a pixel together.
typedef void (*RowTaker)(void *context, const float *values, int width);
void mosaic_take_rows(Mosaic *mosaic, RowTaker take, void *context);
