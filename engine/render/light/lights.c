#include "render/light/lights.h"

void sun_features(const Frame *frame, const Lights *lights, Features *features) {
    feature(features, "SUN", shining_sun(frame->world));
    feature(features, "SUN_SHADOWS", lights->sun_shadows);
}

void lights_set_uniforms(const Frame *frame, const Lights *lights) {
    set_float(frame->gpu, "pixel_angle", 1 / frame->view.projection.pixels_per_unit);
    const Sun *sun = shining_sun(frame->world);
    if (sun) set_vec3(frame->gpu, "toward_sun", vec3_direction(glms_vec3_negate(sun->direction), vec3_of(0, 1, 0)));
    set_float(frame->gpu, "farthest_depth", gpu_farthest_depth(frame->gpu));
    if (lights->sun_shadows) sun_shadows_set_uniforms(frame, lights->sun_shadows);
    lamp_shadows_set_uniforms(frame, lights->lamp_shadows);
}
