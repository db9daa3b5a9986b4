#include "render/display/inspect.h"

#include <string.h>

static void draw_and_read(Inspector *inspector, const Frame *frame, int width, int height, vec4s *values) {
    Texture *target = &inspector->target;
    texture_shape(frame->gpu, target,
                  (TextureShape){.label = "inspected values", .format = GL_RGBA32F, .width = width, .height = height});
    draw_screen_into(frame->gpu, target);
    texture_read(frame->gpu, target, NULL, GL_RGBA, GL_FLOAT, values);
}

void inspect_layer(Inspector *inspector, const Frame *frame, const LayerSource *source, const int rectangle[4],
                   vec4s *values) {
    use_layer_program(frame, source, "display/inspect.frag", (Features){0});
    set_ivec2(frame->gpu, "origin", rectangle[0], rectangle[1]);
    draw_and_read(inspector, frame, rectangle[2], rectangle[3], values);
}

void inspect_lamps(Inspector *inspector, const Frame *frame, const LayerSource *source, int x, int y,
                   const PackedLamps *lamps, vec4s *values) {
    enum { ROW_LENGTH = 512 };
    Features features = {{[FEATURE_LAMP_PARTS] = true}};
    feature(&features, FEATURE_LAMP_SHADOWS, source->lights.direct.lamp_shadows->maps.name);
    shadow_features(&source->lights.direct, &features);
    use_layer_program(frame, source, "display/inspect.frag", features);
    texture_fill_buffer(frame->gpu, &inspector->lamps, lamps->items, LAMP_TEXELS * lamps->count);
    set_texture(frame->gpu, "lamps", &inspector->lamps);
    set_ivec2(frame->gpu, "origin", x, y);
    set_int(frame->gpu, "row_length", ROW_LENGTH);
    direct_light_set_uniforms(frame, &source->lights.direct);
    const size_t rows = 2 * lamps->count / ROW_LENGTH + 1;
    vec4s *padded = allocate(rows * ROW_LENGTH, sizeof *padded);
    draw_and_read(inspector, frame, ROW_LENGTH, (int)rows, padded);
    memcpy(values, padded, 2 * lamps->count * sizeof *values);
    free(padded);
}

void inspector_free(Inspector *inspector) {
    texture_free(&inspector->target);
    texture_free(&inspector->lamps);
}
