#include "render/display/views.h"

#include "render/common/shading.h"
#include "render/display/legend.h"

static const Ramp GREYS = {
    .colors = {0x000000, 0x202020, 0x404040, 0x606060, 0x808080, 0x9f9f9f, 0xbfbfbf, 0xdfdfdf, 0xffffff}};
static const Ramp FADING = {
    .colors = {0xffffff, 0xdfdfdf, 0xbfbfbf, 0x9f9f9f, 0x808080, 0x606060, 0x404040, 0x202020, 0x000000}};
static const Ramp HEAT = {
    .colors = {0x000000, 0x1c1064, 0x5a14a0, 0xa01e90, 0xdc3c50, 0xf5781e, 0xfdb414, 0xffe65a, 0xffffff}};
static const Ramp STOPS = {{0x3c1470, 0x2440c0, 0x1e8cc8, 0x8a8a8a, 0x46b450, 0xe6dc3c, 0xf58c1e, 0xe62828, 0xff9ce6},
                           true};
static const Ramp CLIPS = {{0x2850ff, 0x2850ff, 0x2850ff, 0xffa014, 0xffa014, 0xffa014, 0xff1e28, 0xff1e28, 0xff1e28},
                           true};

static const struct {
    Layer layer;
    ViewStyle style;
    const Ramp *ramp;
    const char *title; // of its legend, if it has one
} VIEWS[] = {
    [HR_VIEW_DIFFUSE] = {.layer = LAYER_DIFFUSE, .style = STYLE_COLOR},
    [HR_VIEW_NORMALS] = {.layer = LAYER_NORMAL, .style = STYLE_DIRECTION},
    [HR_VIEW_REFLECTANCE] = {.layer = LAYER_REFLECTANCE, .ramp = &GREYS},
    [HR_VIEW_DEPTH] = {.layer = LAYER_DEPTH, .style = STYLE_DEPTH, .ramp = &FADING},
    [HR_VIEW_LAMP] = {.layer = LAYER_LAMP, .style = STYLE_LIGHT},
    [HR_VIEW_AMBIENT] = {.layer = LAYER_AMBIENT, .style = STYLE_LIGHT},
    [HR_VIEW_SUN] = {.layer = LAYER_SUN, .style = STYLE_LIGHT},
    [HR_VIEW_SPECULAR] = {.layer = LAYER_SPECULAR, .style = STYLE_LIGHT},
    [HR_VIEW_CLIPPING] = {.ramp = &CLIPS, .title = "Pixels that have lost detail"},
    [HR_VIEW_FALSE_COLOR] = {LAYER_TOTAL, STYLE_STOPS, &STOPS, "Stops of light; linear clips at 0"},
    [HR_VIEW_LAMP_COUNT] = {.layer = LAYER_LAMP_COUNT, .ramp = &HEAT, .title = "Lamps computed for each pixel"},
    [HR_VIEW_THICKNESS] = {.layer = LAYER_THICKNESS, .ramp = &GREYS, .title = "Metres of fog and glass"},
    [HR_VIEW_THERMAL] = {.layer = LAYER_THICKNESS, .ramp = &HEAT, .title = "Metres of solid matter"},
    [HR_VIEW_BOUNCE] = {.layer = LAYER_BOUNCE, .style = STYLE_LIGHT},
};

bool view_replaces_lighting(HrView view) { return view != HR_VIEW_FINAL && view != HR_VIEW_CLIPPING; }

bool view_shows_light(HrView view) { return view_layer(view) <= LAYER_EMISSIVE || view_layer(view) == LAYER_BOUNCE; }

Layer view_layer(HrView view) { return VIEWS[view].layer; }

// The next of 1, 2, 4 and 8 times a power of ten, all of which quarter nicely.
static float rounded_up(float value) {
    if (!(value > 0)) return 1;
    const float decade = powf(10, floorf(log10f(value)));
    return decade * fminf(exp2f(ceilf(log2f(value / decade))), 10);
}

float view_range(const Frame *frame, const LayerSource *source, float given) {
    const Layer layer = source->layer;
    if (layer == LAYER_REFLECTANCE) return 1;
    if (given > 0) return given;
    if (layer == LAYER_THICKNESS) return rounded_up(source->thickness->typical);
    if (layer == LAYER_LAMP_COUNT) return rounded_up(fmaxf((float)source->lists->culled.longest, 4));
    return layer == LAYER_DEPTH ? view_extent(&frame->view, frame->world->bounds).max.z * 1.1F + 1e-9F : 1;
}

void views_draw(const Frame *frame, HrView view, const LayerSource *source, float range, const Texture *target) {
    use_layer_program(frame, source, "display/views.frag", (Features){0});
    set_int(frame->gpu, "style", (int)VIEWS[view].style);
    encode_set_uniforms(frame, source->look);
    if (VIEWS[view].ramp) ramp_set_uniforms(frame->gpu, VIEWS[view].ramp);
    set_float(frame->gpu, "range", range);
    draw_screen_into(frame->gpu, target);
    frame_pass_done(frame, "view");
}

static void draw_legend(const Frame *frame, HrView view, const Texture *picture, float range) {
    Legend legend = {VIEWS[view].ramp, VIEWS[view].title, {"black", "a channel", "white"}, 3};
    Strings numbers = {0};
    if (view != HR_VIEW_CLIPPING) legend.label_count = legend.ramp->is_banded ? RAMP_STOPS : 5;
    for (int i = 0; view != HR_VIEW_CLIPPING && i < legend.label_count; i++) {
        array_push(&numbers, string_printf("%.3g", legend.ramp->is_banded ? i - 6 : (double)range * i / 4));
        legend.labels[i] = numbers.items[i];
    }
    legend_draw(frame, picture, &legend);
    strings_free(&numbers);
}

const Texture *views_overlay(Texture *marked, const Frame *frame, HrView view, const Texture *picture, float range) {
    if (view == HR_VIEW_CLIPPING) {
        use_screen_program(frame->gpu, "display/clipping.frag", (Features){0});
        set_texture(frame->gpu, "picture", picture);
        ramp_set_uniforms(frame->gpu, &CLIPS);
        picture = frame_size_picture(frame, marked);
        draw_screen_into(frame->gpu, picture);
    }
    if (VIEWS[view].title) draw_legend(frame, view, picture, range);
    return picture;
}
