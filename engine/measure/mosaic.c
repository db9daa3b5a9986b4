#include "measure/mosaic.h"

#include <string.h>

// Tiles start at multiples of PATTERN, so that occlusion's pattern of samples runs on across them.
enum { PATTERN = 8 };

static int whole_patterns(int pixels) { return (pixels + PATTERN - 1) / PATTERN * PATTERN; }

static int fade_of(int side) { return MAX(side / 128, 2); }

static int margin_of(int height, int side) {
    const int blur = height / 50; // how far lit fog and smoke near the eye are smoothed
    return whole_patterns(MAX(blur + fade_of(side) + PATTERN, side / 10));
}

static Division divide(int length, int longest_step) {
    const int count = (length - 1) / longest_step + 1;
    return (Division){length, whole_patterns((length - 1) / count + 1)};
}

static size_t row_length(const Mosaic *mosaic) { return (size_t)mosaic->across.length * (size_t)mosaic->channels; }

static int ring_rows(const Mosaic *mosaic) { return MIN(mosaic->up.step + 2 * mosaic->fade, mosaic->up.length); }

static float *row_at(const Mosaic *mosaic, int y) {
    return mosaic->rows + (size_t)(y % ring_rows(mosaic)) * row_length(mosaic);
}

Mosaic mosaic_create(int width, int height, int side, int channels) {
    Mosaic mosaic = {{width, width}, {height, height}, .channels = channels, .rows_left = height};
    if (side) {
        enum { VALUES_HELD = 20 }; // for each pixel of a tile; with many channels, the tiles are lower
        mosaic.fade = fade_of(side);
        mosaic.margin = margin_of(height, side);
        const int longest_step = MAX(side - 2 * mosaic.margin, side / 4);
        const int most_rows = MAX(side * side / width * VALUES_HELD / channels, side / 4);
        mosaic.across = divide(width, width <= side ? width : longest_step);
        mosaic.up = divide(height, MIN(height <= side ? height : longest_step, most_rows));
    }
    mosaic.bottom = (height - 1) / mosaic.up.step * mosaic.up.step;
    mosaic.rows = allocate((size_t)ring_rows(&mosaic) * row_length(&mosaic), sizeof(float));
    return mosaic;
}

void mosaic_free(Mosaic *mosaic) { free(mosaic->rows); }

static Crop widened(const Mosaic *mosaic, int by) {
    const int x = MAX(mosaic->left - by, 0);
    const int y = MAX(mosaic->bottom - by, 0);
    return (Crop){x, y, MIN(mosaic->left + mosaic->across.step + by, mosaic->across.length) - x,
                  MIN(mosaic->bottom + mosaic->up.step + by, mosaic->up.length) - y, by - mosaic->fade};
}

Crop mosaic_tile(const Mosaic *mosaic) { return widened(mosaic, mosaic->margin); }

static bool is_last_in_row(const Mosaic *mosaic) { return mosaic->left + mosaic->across.step >= mosaic->across.length; }

bool mosaic_next_tile(Mosaic *mosaic) {
    if (is_last_in_row(mosaic)) mosaic->bottom -= mosaic->up.step;
    mosaic->left = is_last_in_row(mosaic) ? 0 : mosaic->left + mosaic->across.step;
    return mosaic->bottom >= 0;
}

float mosaic_progress(const Mosaic *mosaic) {
    const float share_left = 1 - (float)mosaic->left / (float)mosaic->across.length;
    return glm_clamp_zo(1 - ((float)mosaic->bottom + (float)mosaic->up.step * share_left) / (float)mosaic->up.length);
}

Crop mosaic_tile_around(int width, int height, int side, int x, int y) {
    const Mosaic mosaic = {{width, PATTERN},        {height, PATTERN},       fade_of(side),
                           margin_of(height, side), .left = x - x % PATTERN, .bottom = y - y % PATTERN};
    return mosaic_tile(&mosaic);
}

// The share of a pixel that belongs to the tiles beyond a joint. Nothing fades at the picture's edges.
static float share_beyond(const Division *division, int fade, int joint, int pixel) {
    if (joint == 0) return 1;
    if (joint >= division->length) return 0;
    return glm_clamp_zo(0.5F + ((float)(pixel - joint) + 0.5F) / (float)(2 * fade));
}

static float share_in_tile(const Division *division, int fade, int joint, int pixel) {
    return share_beyond(division, fade, joint, pixel) - share_beyond(division, fade, joint + division->step, pixel);
}

void mosaic_add(Mosaic *mosaic, int first_channel, int row, const vec4s *values) {
    const Crop tile = mosaic_tile(mosaic);
    const Crop kept = widened(mosaic, mosaic->fade);
    const int y = tile.y + row;
    if (y < kept.y || y >= kept.y + kept.height) return;
    const float row_share = share_in_tile(&mosaic->up, mosaic->fade, mosaic->bottom, y);
    float *sums = row_at(mosaic, y) + first_channel;
    for (int x = kept.x; x < kept.x + kept.width; x++) {
        const float share = row_share * share_in_tile(&mosaic->across, mosaic->fade, mosaic->left, x);
        for (int i = 0; i < 3; i++) sums[x * mosaic->channels + i] += share * values[x - tile.x].raw[i];
    }
}

void mosaic_take_rows(Mosaic *mosaic, RowTaker take, void *context) {
    if (!is_last_in_row(mosaic)) return;
    while (mosaic->rows_left > (mosaic->bottom ? mosaic->bottom + mosaic->fade : 0)) {
        float *row = row_at(mosaic, --mosaic->rows_left);
        take(context, row, mosaic->across.length);
        memset(row, 0, row_length(mosaic) * sizeof *row);
    }
}
