#include "render/renderer.h"

#include "render/common/shading.h"

#include <string.h>

void use_layer_program(const Frame *frame, const Look *look, Layer layer, const char *fragment_file,
                       Features features) {
    lamps_pack(frame, look);
    const Sums *sums = layer == LAYER_THICKNESS ? thickness_measure_plain(frame) : NULL;
    const LampLists *lists = layer == LAYER_LAMP_COUNT ? lighting_lists(frame) : NULL;
    const bool needs_light = layer <= LAYER_LIGHT;
    if (needs_light) lighting_store(frame);
    feature(&features, "THICKNESS_LAYER", sums);
    feature(&features, "LAMP_COUNT_LAYER", lists);
    feature(&features, "STORED_LIGHT", needs_light);
    gbuffer_features(frame, &features);
    look_features(look, &features);
    use_screen_program(frame->gpu, fragment_file, features);
    set_int(frame->gpu, "layer", (int)layer);
    gbuffer_set_uniforms(frame);
    look_set_uniforms(frame, look);
    lighting_set_store(frame);
    if (sums) haze_set_uniforms(frame->gpu, sums);
    if (lists) lamp_lists_set_uniforms(frame, lists);
}

static void draw_and_read(const Frame *frame, int width, int height, vec4s *values) {
    Texture *target = &frame->renderer->inspector.target;
    texture_shape(frame->gpu, target,
                  (TextureShape){.label = "inspected values", .format = GL_RGBA32F, .width = width, .height = height});
    draw_screen_into(frame->gpu, target);
    texture_read(frame->gpu, target, NULL, GL_RGBA, GL_FLOAT, values);
}

void inspect_layer(const Frame *frame, Layer layer, const int rectangle[4], vec4s *values) {
    use_layer_program(frame, &frame->looks[0], layer, "display/inspect.frag", (Features){0});
    set_ivec2(frame->gpu, "origin", rectangle[0], rectangle[1]);
    draw_and_read(frame, rectangle[2], rectangle[3], values);
}

void inspect_lamps(const Frame *frame, int x, int y, const PackedLamps *lamps, vec4s *values) {
    enum { ROW_LENGTH = 512 };
    Renderer *renderer = frame->renderer;
    Features features = {.names = {"LAMP_PARTS"}, .count = 1};
    feature(&features, "LAMP_SHADOWS", renderer->lamp_shadows.maps.name);
    use_layer_program(frame, &frame->looks[0], LAYER_LAMP, "display/inspect.frag", features);
    texture_fill_buffer(frame->gpu, &renderer->inspector.lamps, GL_RGBA32F, lamps->items, 4 * lamps->count);
    set_texture(frame->gpu, "lamps", &renderer->inspector.lamps);
    set_ivec2(frame->gpu, "origin", x, y);
    set_int(frame->gpu, "row_length", ROW_LENGTH);
    lights_set_uniforms(frame);
    const size_t rows = 2 * lamps->count / ROW_LENGTH + 1;
    vec4s *padded = allocate(rows * ROW_LENGTH, sizeof *padded);
    draw_and_read(frame, ROW_LENGTH, (int)rows, padded);
    memcpy(values, padded, 2 * lamps->count * sizeof *values);
    free(padded);
}

void inspector_free(Inspector *inspector) {
    texture_free(&inspector->target);
    texture_free(&inspector->lamps);
}
