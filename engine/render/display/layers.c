#include "render/display/layers.h"

#include "render/common/shading.h"

void use_layer_program(const Frame *frame, const LayerSource *source, const char *fragment_file, Features features) {
    feature(&features, FEATURE_THICKNESS_LAYER, source->thickness);
    if (source->thickness) optical_depth_features(source->thickness, &features);
    feature(&features, FEATURE_LAMP_COUNT_LAYER, source->lists);
    feature(&features, FEATURE_STORED_LIGHT, source->stored_light);
    feature(&features, FEATURE_TINTED_SUN, source->stored_light && direct_light_is_tinted(&source->lights.direct));
    surfaces_features(frame, &source->surfaces, &features);
    look_features(source->look, &features);
    ambient_features(source->look, &source->lights, false, &features);
    use_screen_program(frame->gpu, fragment_file, features);
    set_int(frame->gpu, "layer", (int)source->layer);
    surfaces_set_uniforms(frame, &source->surfaces);
    look_set_uniforms(frame, source->look);
    ambient_set_uniforms(frame, source->look, &source->lights, false);
    if (source->stored_light) stored_light_set_uniforms(frame, source->stored_light);
    if (source->thickness) optical_depth_set_uniforms(frame->gpu, source->thickness);
    if (source->lists) lamp_lists_set_uniforms(frame, source->lists);
}
