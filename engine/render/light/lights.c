#include "render/light/lights.h"

#include "render/common/sky_light.h"
#include "render/light/soft_shadows.h"

// Glass, and a pane that was added a moment ago, have no probes.
static bool has_probes(const Lights *lights, bool on_panes) {
    return lights->bounce && (!on_panes || lights->bounce->blended.spacing);
}

void ambient_features(const Look *look, const Lights *lights, bool on_panes, Features *features) {
    reflected_light_features(lights->reflected, on_panes, features);
    if (has_probes(lights, on_panes))
        bounce_light_features(lights->bounce, on_panes, features);
    else
        sky_light_features(look, features);
}

void ambient_set_uniforms(const Frame *frame, const Look *look, const Lights *lights, bool on_panes) {
    reflected_light_set_uniforms(frame, lights->reflected, on_panes);
    if (has_probes(lights, on_panes))
        bounce_light_set_uniforms(frame, lights->bounce, on_panes);
    else
        sky_light_set_uniforms(frame, look);
}

// A lamp's maps follow from the lamp, so only their layout counts: a lamp that changes spares the light of the others.
DirectLight direct_light(const Sun *sun, const SunShadows *sun_shadows, const LampShadows *lamp_shadows) {
    const vec3s toward_sun = sun ? vec3_direction(glms_vec3_negate(sun->direction), vec3_of(0, 1, 0)) : vec3_all(0);
    return (DirectLight){sun != NULL,  toward_sun, sun_shadows,
                         lamp_shadows, NULL,       KEY(toward_sun, sun_shadows, lamp_shadows->layout_key)};
}

DirectLight with_traced_shadows(DirectLight direct, const TracedShadows *traced) {
    direct.traced = traced;
    if (traced) direct.key = KEY(direct.key, traced);
    return direct;
}

void sun_features(const DirectLight *direct, Features *features) {
    feature(features, FEATURE_SUN, direct->has_sun);
    if (direct->traced) return;
    feature(features, FEATURE_SUN_SHADOWS, direct->sun_shadows);
    feature(features, FEATURE_SOFT_SUN, direct->sun_shadows && direct->sun_shadows->spread > 0);
}

void shadow_features(const DirectLight *direct, Features *features) {
    feature(features, FEATURE_SHADOW_MASK, direct->traced);
    feature(features, FEATURE_TINTED_SUN, direct_light_is_tinted(direct));
    if (direct->traced) return;
    feature(features, FEATURE_CUBES_ONLY, !direct->lamp_shadows->has_frusta);
    feature(features, FEATURE_SOFT_LAMPS, direct->lamp_shadows->soft_count > 0);
}

void direct_light_set_uniforms(const Frame *frame, const DirectLight *direct) {
    set_float(frame->gpu, "pixel_angle", 1 / frame->view.projection.pixels_per_unit);
    set_vec3(frame->gpu, "toward_sun", direct->toward_sun);
    set_float(frame->gpu, "farthest_depth", gpu_farthest_depth(frame->gpu));
    if (direct->traced) traced_shadows_set_uniforms(frame, direct->traced);
    if (direct->sun_shadows) sun_shadows_set_uniforms(frame, direct->sun_shadows);
    lamp_shadows_set_uniforms(frame, direct->lamp_shadows);
    soft_shadows_set_uniforms(frame, direct->sun_shadows, direct->lamp_shadows, frame->is_in_flight);
}
