#include "render/light/lights.h"

#include "render/common/sky_light.h"
#include "render/light/soft_shadows.h"

// Glass, and a pane that was added a moment ago, have no probes.
static bool has_probes(const Lights *lights, bool on_panes) {
    return lights->bounce && (!on_panes || lights->bounce->blended.spacing);
}

void ambient_features(const Frame *frame, const Lights *lights, bool on_panes, Features *features) {
    reflected_light_features(lights->reflected, on_panes, features);
    if (has_probes(lights, on_panes))
        bounce_light_features(lights->bounce, on_panes, features);
    else
        sky_light_features(frame, features);
}

void ambient_set_uniforms(const Frame *frame, const Lights *lights, bool on_panes) {
    reflected_light_set_uniforms(frame, lights->reflected, on_panes);
    if (has_probes(lights, on_panes))
        bounce_light_set_uniforms(frame, lights->bounce, on_panes);
    else
        sky_light_set_uniforms(frame);
}

void sun_features(const Frame *frame, const Lights *lights, Features *features) {
    feature(features, "SUN", shining_sun(frame->world));
    feature(features, "SUN_SHADOWS", lights->sun_shadows);
    feature(features, "SOFT_SUN", lights->sun_shadows && sun_spread(frame) > 0);
}

void lamp_shadow_features(const Lights *lights, Features *features) {
    feature(features, "CUBES_ONLY", !lights->lamp_shadows->has_frusta);
    feature(features, "SOFT_LAMPS", lights->lamp_shadows->soft_count > 0);
}

void lights_set_uniforms(const Frame *frame, const Lights *lights) {
    set_float(frame->gpu, "pixel_angle", 1 / frame->view.projection.pixels_per_unit);
    const Sun *sun = shining_sun(frame->world);
    if (sun) set_vec3(frame->gpu, "toward_sun", vec3_direction(glms_vec3_negate(sun->direction), vec3_of(0, 1, 0)));
    set_float(frame->gpu, "farthest_depth", gpu_farthest_depth(frame->gpu));
    if (lights->sun_shadows) sun_shadows_set_uniforms(frame, lights->sun_shadows);
    lamp_shadows_set_uniforms(frame, lights->lamp_shadows);
    soft_shadows_set_uniforms(frame, lights->lamp_shadows, frame_is_in_flight(frame));
}
