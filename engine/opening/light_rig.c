#include "opening/light_rig.h"

#include "opening/keys.h"
#include "opening/light_meter.h"

static const float WELL_LIT = 0.65F; // direct light on a thing; the sky brings it to 1
static const float INVITING = 0.65F; // the mean of all light in a place
static const float ENOUGH_REACH = 0.3F;
static const float SKY = 0.35F;
static const float SUN = 0.72F;
static const float MOST_OPENING_UP = 6; // for the shade, as a photographer would; any more burns out what is sunlit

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
    const float gain = level / fmaxf(light_meter_read(survey, &lights).lights, 0.2F);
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

// In a place, a source leaves its usual strength to give the light that is wanted of it.
static float strength(const Survey *survey, float usual, float given_at_1, float wanted) {
    if (!survey->is_place || !(given_at_1 > 0)) return usual;
    return glm_clamp(wanted / given_at_1, usual / 2, MOST_OPENING_UP * usual);
}

// Returns the mean light that it gives.
static float write_sun(Text *text, const Survey *survey, float wanted) {
    const Lights lights = {.sun = {.direction = sun_direction(survey), .color.rgb = {{1, 1, 1}}, .intensity = 1}};
    const float given = light_meter_read(survey, &lights).lights;
    if (survey->is_place && given == 0) return 0;
    const float intensity = strength(survey, SUN, given, wanted);
    keys_add_vector(text, "sun: {direction", lights.sun.direction, 0.02F);
    text_printf(text, ", color: \"%s\", intensity: %.2g}\n", survey->is_place ? "#fff3e0" : "#fffaf2",
                (double)intensity);
    return intensity * given;
}

static void write_sky(Text *text, const Survey *survey, float intensity) {
    text_add(text, "render: {bounce: true, reflections: true}\n"
                   "# Light stays near 1 and linear_shade is on, so that white surfaces show their form.\n");
    text_printf(text, "calibration: {lamp: 1, ambient: %.2g, sun: 1, linear_shade: 1}\n", (double)intensity);
    text_add(text, survey->is_place ? "background: {zenith: \"#8fb0dc\", horizon: \"#dde6f0\", ground: \"#8c8a86\"}\n"
                                    : "background: {zenith: \"#e4ebf7\", horizon: \"#7d8592\", ground: \"#34353a\"}\n");
    text_add(text, "ambient: {color: \"#f4f7ff\", ground: \"#a8a39c\"}\n");
}

float light_rig_write(Text *text, const Survey *survey, const Model *model) {
    Lights own = lights_of_model(model);
    const Reading reading = light_meter_read(survey, &own);
    lights_free(&own);
    const float sky = strength(survey, SKY, reading.sky, 0.3F * (INVITING - reading.glow));
    write_sky(text, survey, sky);
    float lacking = INVITING - reading.glow - sky * reading.sky;

    const bool has_own = survey->own_light > 1e-30F;
    const bool own_lead = has_own && survey->own_reach >= ENOUGH_REACH;
    const float readable = has_own ? WELL_LIT / survey->own_light : 1;
    if (own_lead) return strength(survey, readable, reading.lights, lacking);

    const float accent = has_own ? 0.4F * readable : 1;
    lacking -= accent * reading.lights;
    lacking -= write_sun(text, survey, lacking);
    if (lacking > (survey->is_place ? 0.5F : 0.8F) * INVITING) write_lamps(text, survey, lacking);
    return accent;
}
