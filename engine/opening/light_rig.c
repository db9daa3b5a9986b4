#include "opening/light_rig.h"

#include "opening/illuminance.h"
#include "opening/keys.h"

static const float WELL_LIT = 0.65F; // with the ambient term, light of 1
static const float ENOUGH_REACH = 0.3F;
static const float ENOUGH_SKY = 0.35F;

static float view_bearing(const Survey *survey) {
    const vec3s forward = glms_vec3_sub(survey->pose.target, survey->pose.position);
    return atan2f(forward.x, forward.z);
}

// The share of the surfaces in view that the sun shines on.
static float sun_reach(const Survey *survey, vec3s direction) {
    const Lights lights = {.sun = {.direction = direction, .color.rgb = {{1, 1, 1}}, .intensity = 1}};
    size_t lit = 0;
    EACH (const Hit, hit, survey->seen)
        lit += illuminance_at(&lights, survey->tracer, hit->position, hit->face) > 0.15F;
    return (float)lit / (float)MAX(survey->seen.count, 1);
}

// Over the viewer's left shoulder. In a place, it may move to where it comes in through the roof or the windows.
static vec3s sun_direction(const Survey *survey) {
    enum { BEARINGS = 8, HEIGHTS = 3 };
    const float bearing = view_bearing(survey) - glm_rad(55);
    const bool looks_up = survey->pose.target.y - survey->pose.position.y >
                          0.5F * glms_vec3_distance(survey->pose.target, survey->pose.position);
    vec3s best = direction_at(bearing, glm_rad(looks_up && !survey->is_place ? 42 : -42));
    float most = 1.3F * sun_reach(survey, best);
    for (int height = 0; survey->is_place && height < HEIGHTS; height++)
        for (int i = 0; i < BEARINGS; i++) {
            const vec3s direction =
                direction_at(bearing + 2 * GLM_PIf * (float)i / BEARINGS, glm_rad(-28 - 20 * (float)height));
            const float reach = sun_reach(survey, direction);
            if (reach <= most) continue;
            most = reach;
            best = direction;
        }
    return best;
}

// Out from the eye and then upward, clear of walls and the ceiling, and so in the same room.
static Lamp hung_lamp(const Survey *survey, float turn, float reach, float intensity) {
    const vec3s way = direction_at(view_bearing(survey) + glm_rad(turn), 0);
    const vec3s up = vec3_of(0, 1, 0);
    vec3s at = survey->pose.position;
    at = vec3_step(at, way, 0.55F * clearance(survey->tracer, at, way, reach * survey->distance));
    at = vec3_step(at, up, 0.4F * clearance(survey->tracer, at, up, survey->distance));
    return (Lamp){.position = at, .color.rgb = {{1, 1, 1}}, .intensity = intensity, .range = 3 * survey->distance};
}

// Their falloff is linear, which looks the same in any unit of length.
static void write_lamps(Text *text, const Survey *survey, float level) {
    static const char *const NAMES[] = {"key", "fill", "far"};
    Lights lights = {0};
    array_push(&lights.lamps, hung_lamp(survey, 35, 1.2F, 1));
    array_push(&lights.lamps, hung_lamp(survey, -50, 0.5F, 0.45F));
    array_push(&lights.lamps, hung_lamp(survey, -8, 4, 0.45F));
    float levels[GLANCE_RAYS];
    for (size_t i = 0; i < survey->seen.count; i++)
        levels[i] = illuminance_at(&lights, NULL, survey->seen.items[i].position, survey->seen.items[i].face);
    const float gain = level / fmaxf(quantile(levels, survey->seen.count, 0.9F), 0.2F);
    text_add(text, "lamps:\n");
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        const Lamp *lamp = &lights.lamps.items[i];
        text_printf(text, "  - {name: %s, group: rig, ", NAMES[i]);
        keys_add_vector(text, "position", lamp->position, 0.003F * survey->distance);
        text_printf(text, ", color: \"#fff6ea\", intensity: %.2g, range: %.3g%s}\n", (double)(gain * lamp->intensity),
                    fmax((double)lamp->range, 1e-6), i == 0 ? ", shadows: true" : "");
    }
    lights_free(&lights);
}

void light_rig_write(Text *text, const Survey *survey) {
    text_add(text, "# Light stays near 1 and linear_shade is on, so that white surfaces show their form.\n"
                   "calibration: {lamp: 1, ambient: 0.35, sun: 1, linear_shade: 1}\n"
                   "background: {zenith: \"#39404e\", horizon: \"#69707c\", ground: \"#3b3d43\"}\n"
                   "ambient: {color: \"#f4f7ff\", ground: \"#a8a39c\"}\n");
    if (survey->own_reach >= ENOUGH_REACH) return;
    const vec3s direction = sun_direction(survey);
    const float reach = sun_reach(survey, direction);
    const bool is_sheltered = survey->sky < ENOUGH_SKY && reach < ENOUGH_REACH;
    if (reach > 0 || !is_sheltered) {
        keys_add_vector(text, "sun: {direction", direction, 0.02F);
        text_add(text, ", color: \"#fffaf2\", intensity: 0.72}\n");
    }
    if (is_sheltered) write_lamps(text, survey, WELL_LIT * (1 - reach));
}

float light_rig_scale(const Survey *survey) {
    const float share = survey->own_reach >= ENOUGH_REACH ? 1 : 0.4F; // beside the rig, they are an accent
    return survey->own_light > 1e-30F ? share * WELL_LIT / survey->own_light : 1;
}
