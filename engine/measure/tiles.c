#include "measure/tiles.h"

#include "base/limits.h"
#include "measure/pixels.h"
#include "render/common/request.h"
#include "render/display/views.h"

#include <stdlib.h>

enum { USUAL_SIDE = 1280, OVERVIEW_SIDE = 1792, LEAST_SIDE = 64, MOST_IN_ONE_PIECE = 3840 * 2160 };

static int chosen_side(void) {
    const char *setting = getenv("HEADROOM_TILE_SIDE");
    const long side = setting ? strtol(setting, NULL, 10) : 0;
    return side < LEAST_SIDE ? 0 : (int)MIN(side, LIMIT_PICTURE);
}

// A rival has passes of its own, so each side gets half of the pixels.
static int side_for(const Frame *frame, int usual) {
    const int side = chosen_side();
    return side ? side : frame->rival ? usual * 7 / 10 : usual;
}

static int tile_side(const Frame *frame) { return side_for(frame, USUAL_SIDE); }

// A draft's traced light would improve from one tile to the next.
bool needs_tiles(const Frame *frame) {
    const int side = chosen_side();
    return frame->request.width * frame->request.height > (side ? side * side : MOST_IN_ONE_PIECE) &&
           !frame_has(frame, HR_FRAME_DRAFT);
}

bool is_measured_in_tiles(const Renderer *renderer, const Frame *frame) {
    const Texture *held = frame_picture(renderer);
    return needs_tiles(frame) &&
           !(held && held->width == frame->request.width && held->height == frame->request.height);
}

uint64_t tiles_key(const Frame *frame) {
    Frame whole = *frame;
    whole.crop = (Crop){0};
    whole.freshness = 0;
    request_aim(&whole, 0, 1);
    return hash_mix(request_key(&whole), (uint64_t)tile_side(frame));
}

static bool shows_refraction(const Frame *frame) {
    EACH (const VolumeInstance, volume, frame->world->volumes)
        if (volume->ior > 1) return !view_replaces_lighting(frame);
    return false;
}

static Frame overview_of(const Frame *frame, int side) {
    const HrFrame *request = &frame->request;
    Frame small = *frame;
    small.full_size = frame;
    small.request.height = MAX(request->height * side / MAX(request->width, request->height), 1);
    small.request.width = (request->width * small.request.height - 1) / request->height + 1;
    small.request.samples = shows_refraction(frame) ? 4 : 1; // glass would magnify its jagged edges
    small.sample_share = 1 / sqrtf((float)small.request.samples);
    return small;
}

// Leaves in the renderer what the tiles share.
static bool draw_overview(Renderer *renderer, Frame *frame, Report *report) {
    const int side = side_for(frame, OVERVIEW_SIDE);
    Frame sides[2] = {overview_of(frame, side)};
    if (frame->rival) {
        sides[1] = overview_of(frame->rival, side);
        sides[0].rival = &sides[1];
    }
    frame->request.flags &= ~(unsigned)HR_FRAME_FRESH; // the overview has it, so the rays are traced once
    return frame_draw(renderer, sides, report);
}

static bool draw_tile(Renderer *renderer, Frame *frame, Crop crop, Report *report) {
    Frame *sides[] = {frame, frame->rival};
    for (size_t i = 0; i < COUNT_OF(sides) && sides[i]; i++) {
        sides[i]->crop = crop;
        sides[i]->request.range = frame_range(renderer); // the overview's colour scale serves all
    }
    return frame_draw(renderer, frame, report);
}

bool draw_around(Renderer *renderer, Frame *frame, int x, int y, Report *report) {
    if (!is_measured_in_tiles(renderer, frame)) return frame_draw(renderer, frame, report);
    const int height = frame->request.height;
    const Crop crop = mosaic_tile_around(frame->request.width, height, tile_side(frame), x, height - 1 - y);
    return draw_overview(renderer, frame, report) && draw_tile(renderer, frame, crop, report);
}

typedef struct {
    Mosaic *mosaic;
    int first_channel;
} Destination;

static void add_row(void *context, const vec4s *values, int row, int width) {
    (void)width;
    const Destination *destination = context;
    mosaic_add(destination->mosaic, destination->first_channel, row, values);
}

static void read_tile(Renderer *renderer, const Frame *frame, const Reading *reading, Mosaic *mosaic) {
    for (int i = 0; i < reading->count; i++) {
        const Channels channels = reading->channels[i];
        Destination destination = {mosaic, 3 * i};
        if (channels.kind == READ_LAYER)
            read_layer_rows(renderer, frame, (Layer)channels.index, add_row, &destination);
        else
            read_picture_rows(
                frame, channels.kind == READ_SIDE ? frame_side(renderer, channels.index) : frame_picture(renderer),
                add_row, &destination);
    }
    mosaic_take_rows(mosaic, reading->take, reading->context);
}

static bool draw_tiles(Renderer *renderer, Frame *frame, const Reading *reading, Mosaic *mosaic, Report *report) {
    do {
        if (!report_progress(report, "Drawing tiles", mosaic_progress(mosaic)) ||
            !draw_tile(renderer, frame, mosaic_tile(mosaic), report))
            return false;
        read_tile(renderer, frame, reading, mosaic);
    } while (mosaic_next_tile(mosaic));
    return true;
}

bool draw_and_read_rows(Renderer *renderer, Frame *frame, const Reading *reading, Report *report) {
    const bool is_tiled = needs_tiles(frame);
    if (!(is_tiled ? draw_overview(renderer, frame, report) : frame_draw(renderer, frame, report))) return false;
    if (reading->counts) frame_count(renderer, reading->counts);
    const HrFrame request = frame->request;
    Mosaic mosaic = mosaic_create(request.width, request.height, is_tiled ? tile_side(frame) : 0, 3 * reading->count);
    if (!is_tiled) read_tile(renderer, frame, reading, &mosaic);
    const bool is_read = !is_tiled || draw_tiles(renderer, frame, reading, &mosaic, report);
    mosaic_free(&mosaic);
    if (is_tiled) renderer_release_passes(renderer); // encoding the picture needs the room
    return is_read;
}
