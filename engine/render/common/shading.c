#include "render/common/shading.h"

void look_features(const Look *look, Features *features) {
    const Calibration *k = &look->calibration;
    feature(features, FEATURE_NEUTRAL, look->render.mode == MODE_NEUTRAL);
    feature(features, FEATURE_KNOBS, look->render.mode == MODE_EPHENATION && (k->keep_hue > 0 || k->linear_shade > 0));
}

static void set_constants(const Frame *frame, const Look *look) {
    const Calibration *k = &look->calibration;
    const Gpu *gpu = frame->gpu;
    const Ambient *ambient = &look->scene->data.ambient;
    const Sun *sun = look->mutes_sun ? NULL : shining_sun(frame->world);
    const vec3s sun_color = sun ? scaled_light(color_in(sun->color, frame->space), sun->intensity) : vec3_all(0);
    const vec3s above = scaled_light(color_in(ambient->color, frame->space), ambient->intensity);
    const vec3s below = scaled_light(color_in(ambient->ground, frame->space), ambient->intensity);
    set_float(gpu, "lamp_constant", k->lamp);
    set_float(gpu, "specular_constant", k->specular);
    set_vec3(gpu, "ambient_above", scaled_light(above, k->ambient));
    set_vec3(gpu, "ambient_below", scaled_light(ambient->has_ground ? below : above, k->ambient));
    set_vec3(gpu, "sun_color", scaled_light(sun_color, k->sun));
    set_vec3(gpu, "sun_glare_color", scaled_light(sun_color, sun ? k->specular * sun->specular : 0));
}

void look_set_uniforms(const Frame *frame, const Look *look) {
    const Gpu *gpu = frame->gpu;
    const Calibration *k = &look->calibration;
    float gains[HR_TERM_EMISSIVE + 1];
    for (size_t term = 0; term < COUNT_OF(gains); term++)
        gains[term] = look_mutes_term(look, (HrTerm)term) ? 0 : exp2f(k->exposure);
    set_constants(frame, look);
    set_vec4s(gpu, "term_gains", &(vec4s){{gains[0], gains[1], gains[2], gains[3]}}, 1);
    set_float(gpu, "emissive_gain", gains[HR_TERM_EMISSIVE]);
    set_int(gpu, "expands", look->render.mode == MODE_EPHENATION);
    set_int(gpu, "compresses", look->render.mode != MODE_LINEAR);
    set_float(gpu, "ceiling", k->ceiling);
    set_float(gpu, "keep_hue", k->keep_hue);
    set_float(gpu, "linear_shade", k->linear_shade);
}

void encode_set_uniforms(const Frame *frame, const Look *look) {
    set_int(frame->gpu, "encodes", frame->space == SPACE_LINEAR);
    set_float(frame->gpu, "dither", look->render.dither && !frame->precise ? 1 / 255.0F : 0);
    frame_set_extent(frame);
}

void composite_set_uniforms(const Frame *frame, const Look *look) {
    const Composite composite = look && look->scene->data.emitters.count ? look_composite(look) : COMPOSITE_ADD;
    set_int(frame->gpu, "is_expanded", composite == COMPOSITE_EXPANDED);
    set_float(frame->gpu, "spill", composite == COMPOSITE_DESATURATE ? look->render.desaturate : 0);
}
