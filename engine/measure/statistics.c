#include "measure/statistics.h"

#include "measure/pixels.h"
#include "measure/tiles.h"

static const Channels PICTURE_AND_SIDES[] = {{READ_PICTURE, 0}, {READ_SIDE, 0}, {READ_SIDE, 1}};

static int side_count(const Frame *frame) { return frame->rival ? 2 : frame->look_count; }

static bool is_clipped(const uint8_t *pixel) { return MAX(pixel[0], MAX(pixel[1], pixel[2])) == UINT8_MAX; }

static double clipped_share(const uint8_t *rgb, size_t count) {
    size_t clipped = 0;
    for (size_t i = 0; i < count; i++) clipped += is_clipped(rgb + 3 * i);
    return (double)clipped / (double)count;
}

static void add_to_histogram(HrStats *stats, const uint8_t *rgb, size_t count) {
    for (size_t i = 0; i < count; i++)
        for (size_t channel = 0; channel < 3; channel++) stats->histogram[channel][rgb[3 * i + channel]]++;
}

static void count_whole(Renderer *renderer, const Frame *frame, HrStats *stats) {
    const size_t count = frame_pixel_count(frame);
    uint8_t *rgb = reallocate(NULL, count, 3);
    texture_read(frame->gpu, frame_picture(renderer), NULL, GL_RGB, GL_UNSIGNED_BYTE, rgb);
    add_to_histogram(stats, rgb, count);
    stats->clipped = clipped_share(rgb, count);
    for (int side = 0; side < side_count(frame); side++) {
        const Texture *picture = frame_side(renderer, side);
        if (picture != frame_picture(renderer)) texture_read(frame->gpu, picture, NULL, GL_RGB, GL_UNSIGNED_BYTE, rgb);
        stats->side_clipped[side] = clipped_share(rgb, count);
    }
    free(rgb);
    frame_count(renderer, stats);
}

typedef struct {
    HrStats *stats;
    uint8_t *rgb; // where the next pixel goes; NULL to keep none
    int count;    // of PICTURE_AND_SIDES
    size_t clipped[COUNT_OF(PICTURE_AND_SIDES)];
} Counting;

static void count_row(void *context, const float *values, int width) {
    Counting *counting = context;
    for (int i = 0; i < width * counting->count; i++, values += 3) {
        const uint8_t pixel[] = {(uint8_t)lrintf(values[0]), (uint8_t)lrintf(values[1]), (uint8_t)lrintf(values[2])};
        const int which = i % counting->count;
        counting->clipped[which] += is_clipped(pixel);
        if (which == 0) add_to_histogram(counting->stats, pixel, 1);
        for (int channel = 0; which == 0 && counting->rgb && channel < 3; channel++) *counting->rgb++ = pixel[channel];
    }
}

static bool count_tiles(Renderer *renderer, Frame *frame, Counting counting, Report *report) {
    const bool is_own_side =
        side_count(frame) == 1 && frame->request.view != HR_VIEW_CLIPPING && !frame->request.outlined;
    counting.count = is_own_side ? 1 : 1 + side_count(frame);
    HrStats *stats = counting.stats;
    const Reading reading = {PICTURE_AND_SIDES, counting.count, count_row, &counting, stats};
    if (!draw_and_read_rows(renderer, frame, &reading, report)) return false;
    const double pixels = (double)frame->request.width * frame->request.height;
    stats->clipped = (double)counting.clipped[0] / pixels;
    for (int side = 0; side < side_count(frame); side++)
        stats->side_clipped[side] = (double)counting.clipped[is_own_side ? 0 : 1 + side] / pixels;
    return true;
}

static uint64_t tally_key(const Frame *frame) {
    return hash_mix(tiles_key(frame), frame->rival ? tiles_key(frame->rival) : 0);
}

bool draw_and_tally(Renderer *renderer, Frame *frame, uint8_t *rgb, Tally *tally, Report *report) {
    if (!needs_tiles(frame)) {
        if (!frame_draw(renderer, frame, report)) return false;
        read_picture(frame, frame_picture(renderer), GL_UNSIGNED_BYTE, rgb);
        return true;
    }
    const uint64_t key = tally_key(frame);
    *tally = (Tally){0};
    if (!count_tiles(renderer, frame, (Counting){.stats = &tally->stats, .rgb = rgb}, report)) return false;
    tally->key = key;
    return true;
}

bool measure_statistics(Renderer *renderer, Frame *frame, const Tally *tally, HrStats *stats, Report *report) {
    if (!is_measured_in_tiles(renderer, frame)) {
        if (!frame_draw(renderer, frame, report)) return false;
        count_whole(renderer, frame, stats);
        return true;
    }
    if (tally->key == tally_key(frame) && !frame_has(frame, HR_FRAME_FRESH))
        *stats = tally->stats;
    else if (!count_tiles(renderer, frame, (Counting){.stats = stats}, report))
        return false;
    frame_list_passes(renderer, stats);
    return true;
}

static void raise_to_row(void *context, const float *values, int width) {
    float *peak = context;
    for (int i = 0; i < 3 * width; i++) *peak = fmaxf(*peak, values[i]);
}

static void raise_to_layer_row(void *context, const vec4s *values, int row, int width) {
    (void)row;
    for (int i = 0; i < width; i++) raise_to_row(context, values[i].raw, 1);
}

bool measure_peak(Renderer *renderer, Frame *frame, float *peak, Report *report) {
    float highest = 0;
    const Reading reading = {&(Channels){READ_LAYER, LAYER_TOTAL}, 1, raise_to_row, &highest, NULL};
    const bool is_tiled = is_measured_in_tiles(renderer, frame);
    if (!(is_tiled ? draw_and_read_rows(renderer, frame, &reading, report) : frame_draw(renderer, frame, report)))
        return false;
    if (!is_tiled) read_layer_rows(renderer, frame, LAYER_TOTAL, raise_to_layer_row, &highest);
    *peak = highest;
    return true;
}
