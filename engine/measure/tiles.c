#include "measure/tiles.h"

#include "base/limits.h"
#include "measure/pixels.h"
#include "render/common/request.h"
#include "render/effects/frost.h"
#include "render/surfaces/occlusion.h"
#include "scene/link.h"

#include <stdlib.h>

// Tiles start at multiples of PATTERN, so that occlusion's pattern of samples runs on across them.
enum { USUAL_SIDE = 3000, LEAST_SIDE = 64, PATTERN = 8 };

// How the picture's width or its height is divided. All is in pixels.
typedef struct {
    int length;
    int step;   // from one joint to the next
    int fade;   // on each side of a joint
    int margin; // likewise, and with the fade in it
} Division;

static int tile_side(void) {
    const char *setting = getenv("HEADROOM_TILE_SIDE");
    const long side = setting ? strtol(setting, NULL, 10) : 0;
    return side < LEAST_SIDE ? USUAL_SIDE : (int)MIN(side, LIMIT_PICTURE);
}

// Whether a pixel can depend on a part of the picture that no margin would hold.
static bool reaches_far(const Frame *frame) {
    const Projection *projection = &frame->view.projection;
    EACH (const VolumeInstance, volume, frame->world->volumes)
        if (volume->ior > 1 && box_in_view(volume->bounds, &projection->matrix, projection->origin)) return true;
    return frost_is_in_view(frame, frame->looks) || scene_has_lit_smoke(frame->scene) ||
           scene_shadowed_lamps(frame->scene) > LIMIT_SHADOWED_LAMPS;
}

static bool can_be_tiled(Frame *frame) {
    request_aim(frame, 0, 1);
    return frame->request.view == HR_VIEW_FINAL && frame->look_count == 1 && !frame->rival &&
           !frame_has(frame, HR_FRAME_DRAFT) && !reaches_far(frame);
}

static int whole_patterns(int pixels) { return (pixels + PATTERN - 1) / PATTERN * PATTERN; }

static Division divide(const Frame *frame, int length, int side) {
    const float blur_radius = 0.02F; // of lit fog and of smoke near the eye, as a share of the picture's height
    const float radius = frame->looks[0].render.occlusion ? OCCLUSION_RADIUS : blur_radius;
    const int fade = MAX(side / 128, 2);
    const int margin = whole_patterns((int)(radius * (float)frame->request.height) + fade + 2 * PATTERN);
    const int longest_step = MAX(side - 2 * margin - PATTERN, side / 4);
    const int count = length <= side ? 1 : (length - 1) / longest_step + 1;
    return (Division){length, whole_patterns((length - 1) / count + 1), fade, margin};
}

// The share of a pixel that belongs to the tiles beyond a joint. Nothing fades at the picture's edges.
static float share_beyond(const Division *division, int joint, int pixel) {
    if (joint == 0) return 1;
    if (joint >= division->length) return 0;
    return glm_clamp_zo(0.5F + ((float)(pixel - joint) + 0.5F) / (float)(2 * division->fade));
}

static Crop widened(const Division *across, const Division *up, int left, int bottom, int by) {
    const int x = MAX(left - by, 0);
    const int y = MAX(bottom - by, 0);
    return (Crop){x, y, MIN(left + across->step + by, across->length) - x, MIN(bottom + up->step + by, up->length) - y};
}

// Each pixel is the weighted mean of the tiles so far, which are those below this one and those to its left.
static void join_tile(const Frame *frame, const Texture *picture, const Division *across, const Division *up, int left,
                      int bottom, uint8_t *rgb) {
    const Crop crop = frame->crop;
    const Crop kept = widened(across, up, left, bottom, across->fade);
    uint8_t *tile = reallocate(NULL, frame_pixel_count(frame), 3);
    texture_read(frame->gpu, picture, NULL, GL_RGB, GL_UNSIGNED_BYTE, tile);
    for (int y = kept.y; y < kept.y + kept.height; y++) {
        const float rows_below = 1 - share_beyond(up, bottom, y);
        const float row = 1 - rows_below - share_beyond(up, bottom + up->step, y);
        const uint8_t *from = tile + 3 * ((size_t)(y - crop.y) * (size_t)crop.width + (size_t)(kept.x - crop.x));
        uint8_t *to = rgb + 3 * ((size_t)(up->length - 1 - y) * (size_t)across->length + (size_t)kept.x);
        for (int x = kept.x; x < kept.x + kept.width; x++, from += 3, to += 3) {
            const float to_the_left = 1 - share_beyond(across, left, x);
            const float earlier = rows_below + row * to_the_left;
            const float own = row * (1 - to_the_left - share_beyond(across, left + across->step, x));
            for (int i = 0; i < 3; i++)
                to[i] = earlier > 0 ? (uint8_t)lroundf(glm_lerp(to[i], from[i], own / (own + earlier))) : from[i];
        }
    }
    free(tile);
}

// Bloom is the same in a picture of any size, so a small one leaves it in the renderer for the tiles.
static bool draw_bloom(Renderer *renderer, Frame *frame, int side, Report *report) {
    if (frame->looks[0].render.bloom == 0) return true;
    Frame small = *frame;
    const int longest = MAX(frame->request.width, frame->request.height);
    small.request.width = MAX(frame->request.width * side / longest, 1);
    small.request.height = MAX(frame->request.height * side / longest, 1);
    small.request.samples = 1;
    frame->request.flags &= ~(unsigned)HR_FRAME_FRESH;
    return frame_draw(renderer, &small, report);
}

static bool draw_tiles(Renderer *renderer, Frame *frame, int side, uint8_t *rgb, Report *report) {
    const Division across = divide(frame, frame->request.width, side);
    const Division up = divide(frame, frame->request.height, side);
    if (!draw_bloom(renderer, frame, side * 3 / 4, report)) return false;
    for (int bottom = 0; bottom < up.length; bottom += up.step) {
        for (int left = 0; left < across.length; left += across.step) {
            const float rows_done = (float)bottom + (float)(up.step * left) / (float)across.length;
            frame->crop = widened(&across, &up, left, bottom, across.margin);
            if (!report_progress(report, "Drawing tiles", fminf(rows_done / (float)up.length, 1)) ||
                !frame_draw(renderer, frame, report))
                return false;
            frame->request.flags &= ~(unsigned)HR_FRAME_FRESH; // the rays are traced once
            join_tile(frame, frame_picture(renderer), &across, &up, left, bottom, rgb);
        }
    }
    return true;
}

bool draw_and_read(Renderer *renderer, Frame *frame, uint8_t *rgb, Report *report) {
    const int side = tile_side();
    if (frame->request.width * frame->request.height > side * side && can_be_tiled(frame))
        return draw_tiles(renderer, frame, side, rgb, report);
    if (!frame_draw(renderer, frame, report)) return false;
    read_picture(frame, frame_picture(renderer), GL_UNSIGNED_BYTE, rgb);
    return true;
}
