#include "measure/statistics.h"

#include "measure/pixels.h"
#include "measure/tiles.h"

static const Channels PICTURE_AND_SIDES[] = {{READ_PICTURE, 0}, {READ_SIDE, 0}, {READ_SIDE, 1}};

static int side_count(const Request *request) { return request->rival ? 2 : request->look_count; }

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

static void count_whole(Renderer *renderer, const Request *request, HrStats *stats) {
    const size_t count = frame_pixel_count(&request->frame);
    uint8_t *rgb = reallocate(NULL, count, 3);
    texture_read(request->frame.gpu, renderer->drawn.picture, NULL, GL_RGB, GL_UNSIGNED_BYTE, rgb);
    add_to_histogram(stats, rgb, count);
    stats->clipped = clipped_share(rgb, count);
    for (int side = 0; side < side_count(request); side++) {
        const Texture *picture = renderer->drawn.sides[side];
        if (picture != renderer->drawn.picture)
            texture_read(request->frame.gpu, picture, NULL, GL_RGB, GL_UNSIGNED_BYTE, rgb);
        stats->side_clipped[side] = clipped_share(rgb, count);
    }
    free(rgb);
    renderer_count(renderer, stats);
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

static bool count_tiles(Renderer *renderer, Request *request, Counting counting, Report *report) {
    const bool is_own_side =
        side_count(request) == 1 && request->options.view != HR_VIEW_CLIPPING && !request->options.outlined;
    counting.count = is_own_side ? 1 : 1 + side_count(request);
    HrStats *stats = counting.stats;
    const Reading reading = {PICTURE_AND_SIDES, counting.count, count_row, &counting, stats};
    if (!draw_and_read_rows(renderer, request, &reading, report)) return false;
    const double pixels = (double)request->options.width * request->options.height;
    stats->clipped = (double)counting.clipped[0] / pixels;
    for (int side = 0; side < side_count(request); side++)
        stats->side_clipped[side] = (double)counting.clipped[is_own_side ? 0 : 1 + side] / pixels;
    return true;
}

static uint64_t tally_key(const Request *request) {
    return KEY(tiles_key(request), request->rival ? tiles_key(request->rival) : 0);
}

bool draw_and_tally(Renderer *renderer, Request *request, uint8_t *rgb, Tally *tally, Report *report) {
    if (!needs_tiles(request)) {
        if (!scheduler_draw(renderer, request, report)) return false;
        read_picture(&request->frame, renderer->drawn.picture, GL_UNSIGNED_BYTE, rgb);
        return true;
    }
    const uint64_t key = tally_key(request);
    *tally = (Tally){0};
    if (!count_tiles(renderer, request, (Counting){.stats = &tally->stats, .rgb = rgb}, report)) return false;
    tally->key = key;
    return true;
}

bool measure_statistics(Renderer *renderer, Request *request, const Tally *tally, HrStats *stats, Report *report) {
    if (!is_measured_in_tiles(renderer, request)) {
        if (!scheduler_draw(renderer, request, report)) return false;
        count_whole(renderer, request, stats);
        return true;
    }
    if (tally->key == tally_key(request) && !request_has(request, HR_FRAME_FRESH))
        *stats = tally->stats;
    else if (!count_tiles(renderer, request, (Counting){.stats = stats}, report))
        return false;
    renderer_list_passes(renderer, stats);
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

bool measure_peak(Renderer *renderer, Request *request, float *peak, Report *report) {
    float highest = 0;
    const Reading reading = {&(Channels){READ_LAYER, LAYER_TOTAL}, 1, raise_to_row, &highest, NULL};
    const bool is_tiled = is_measured_in_tiles(renderer, request);
    if (!(is_tiled ? draw_and_read_rows(renderer, request, &reading, report)
                   : scheduler_draw(renderer, request, report)))
        return false;
    if (!is_tiled) read_layer_rows(renderer, request, LAYER_TOTAL, raise_to_layer_row, &highest);
    *peak = highest;
    return true;
}
