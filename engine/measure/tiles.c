#include "measure/tiles.h"

#include "base/limits.h"
#include "measure/pixels.h"
#include "render/display/views.h"
#include "render/request.h"

#include <stdlib.h>

enum { USUAL_SIDE = 1280, OVERVIEW_SIDE = 1792, LEAST_SIDE = 64, MOST_IN_ONE_PIECE = 3840 * 2160 };

static int chosen_side(void) {
    const char *setting = getenv("HEADROOM_TILE_SIDE");
    const long side = setting ? strtol(setting, NULL, 10) : 0;
    return side < LEAST_SIDE ? 0 : (int)MIN(side, LIMIT_PICTURE);
}

// A rival has passes of its own, so each side gets half of the pixels.
static int side_for(const Request *request, int usual) {
    const int side = chosen_side();
    return side ? side : request->rival ? usual * 7 / 10 : usual;
}

static int tile_side(const Request *request) { return side_for(request, USUAL_SIDE); }

// A draft's traced light would improve from one tile to the next.
bool needs_tiles(const Request *request) {
    const int side = chosen_side();
    return request->options.width * request->options.height > (side ? side * side : MOST_IN_ONE_PIECE) &&
           !request_has(request, HR_FRAME_DRAFT);
}

bool is_measured_in_tiles(const Renderer *renderer, const Request *request) {
    const Texture *held = renderer->drawn.picture;
    return needs_tiles(request) &&
           !(held && held->width == request->options.width && held->height == request->options.height);
}

uint64_t tiles_key(const Request *request) {
    Request whole = *request;
    whole.frame.crop = (Crop){0};
    whole.frame.freshness = 0;
    frame_aim(&whole.frame, 0);
    return KEY(request_key(&whole), tile_side(request));
}

static bool shows_refraction(const Request *request) {
    EACH (const VolumeInstance, volume, request->frame.world->volumes)
        if (volume->ior > 1) return !view_replaces_lighting(request->options.view);
    return false;
}

static Request overview_of(const Request *request, int side) {
    const HrFrame *options = &request->options;
    Request small = *request;
    Frame *frame = &small.frame;
    frame->is_overview = true;
    frame->height = MAX(options->height * side / MAX(options->width, options->height), 1);
    frame->width = (options->width * frame->height - 1) / options->height + 1;
    frame->samples = shows_refraction(request) ? 4 : 1; // glass would magnify its jagged edges
    return small;
}

// Leaves in the renderer what the tiles share.
static bool draw_overview(Renderer *renderer, Request *request, Report *report) {
    const int side = side_for(request, OVERVIEW_SIDE);
    Request sides[2] = {overview_of(request, side)};
    if (request->rival) {
        sides[1] = overview_of(request->rival, side);
        sides[0].rival = &sides[1];
    }
    request->options.flags &= ~(unsigned)HR_FRAME_FRESH; // the overview has it, so the rays are traced once
    return scheduler_draw(renderer, sides, report);
}

static bool draw_tile(Renderer *renderer, Request *request, Crop crop, Report *report) {
    Request *sides[] = {request, request->rival};
    for (size_t i = 0; i < COUNT_OF(sides) && sides[i]; i++) {
        sides[i]->frame.crop = crop;
        sides[i]->options.range = renderer->drawn.range; // the overview's colour scale serves all
    }
    return scheduler_draw(renderer, request, report);
}

bool draw_around(Renderer *renderer, Request *request, int x, int y, Report *report) {
    if (!is_measured_in_tiles(renderer, request)) return scheduler_draw(renderer, request, report);
    const int height = request->options.height;
    const Crop crop = mosaic_tile_around(request->options.width, height, tile_side(request), x, height - 1 - y);
    return draw_overview(renderer, request, report) && draw_tile(renderer, request, crop, report);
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

static void read_tile(Renderer *renderer, const Request *request, const Reading *reading, Mosaic *mosaic) {
    for (int i = 0; i < reading->count; i++) {
        const Channels channels = reading->channels[i];
        Destination destination = {mosaic, 3 * i};
        if (channels.kind == READ_LAYER)
            read_layer_rows(renderer, request, (Layer)channels.index, add_row, &destination);
        else
            read_picture_rows(&request->frame,
                              channels.kind == READ_SIDE ? renderer->drawn.sides[channels.index]
                                                         : renderer->drawn.picture,
                              add_row, &destination);
    }
    mosaic_take_rows(mosaic, reading->take, reading->context);
}

static bool draw_tiles(Renderer *renderer, Request *request, const Reading *reading, Mosaic *mosaic, Report *report) {
    do {
        if (!report_progress(report, "Drawing tiles", mosaic_progress(mosaic)) ||
            !draw_tile(renderer, request, mosaic_tile(mosaic), report))
            return false;
        read_tile(renderer, request, reading, mosaic);
    } while (mosaic_next_tile(mosaic));
    return true;
}

bool draw_and_read_rows(Renderer *renderer, Request *request, const Reading *reading, Report *report) {
    const bool is_tiled = needs_tiles(request);
    if (!(is_tiled ? draw_overview(renderer, request, report) : scheduler_draw(renderer, request, report)))
        return false;
    if (reading->counts) renderer_count(renderer, reading->counts);
    const HrFrame options = request->options;
    Mosaic mosaic = mosaic_create(options.width, options.height, is_tiled ? tile_side(request) : 0, 3 * reading->count);
    if (!is_tiled) read_tile(renderer, request, reading, &mosaic);
    const bool is_read = !is_tiled || draw_tiles(renderer, request, reading, &mosaic, report);
    mosaic_free(&mosaic);
    if (is_tiled) renderer_release_passes(renderer); // encoding the picture needs the room
    return is_read;
}
