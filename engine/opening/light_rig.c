#include "opening/light_rig.h"

#include "opening/light_meter.h"
#include "opening/vector_text.h"

static const float OBJECT_LIGHT = 0.65F;   // direct light on a thing; the sky brings it to 1
static const float INTERIOR_LIGHT = 0.65F; // the mean of all light in a place
static const float ENOUGH_REACH = 0.3F;
static const float SKY = 0.35F;
static const float SUN = 0.72F;
static const float MOST_GAIN = 6; // for the shade, as a photographer would; any more burns out what is sunlit

static float view_bearing(const FirstView *view) {
    const vec3s forward = glms_vec3_sub(view->pose.target, view->pose.position);
    return atan2f(forward.x, forward.z);
}

// The share of the surfaces in view that the sun shines on.
static float sun_reach(const FirstView *view, vec3s direction) {
    const Lights lights = {.sun = {.direction = direction, .color.rgb = {{1, 1, 1}}, .intensity = 1}};
    size_t lit = 0;
    EACH (const Hit, hit, view->seen) lit += illuminance_at(&lights, view->tracer, hit->position, hit->face) > 0.15F;
    return (float)lit / (float)MAX(view->seen.count, 1);
}

// Over the viewer's left shoulder. In a place, it may move to where it comes in through the roof or the windows.
static vec3s sun_direction(const FirstView *view) {
    enum { BEARINGS = 8, HEIGHTS = 3 };
    const float bearing = view_bearing(view) - glm_rad(55);
    const bool looks_up =
        view->pose.target.y - view->pose.position.y > 0.5F * glms_vec3_distance(view->pose.target, view->pose.position);
    vec3s best = direction_at(bearing, glm_rad(looks_up && !view->is_interior ? 42 : -42));
    float most = 1.3F * sun_reach(view, best);
    for (int height = 0; view->is_interior && height < HEIGHTS; height++)
        for (int i = 0; i < BEARINGS; i++) {
            const vec3s direction =
                direction_at(bearing + 2 * GLM_PIf * (float)i / BEARINGS, glm_rad(-28 - 20 * (float)height));
            const float reach = sun_reach(view, direction);
            if (reach <= most) continue;
            most = reach;
            best = direction;
        }
    return best;
}

// Out from the eye and then upward, clear of walls and the ceiling, and so in the same room.
static Lamp hung_lamp(const FirstView *view, float turn, float reach, float intensity) {
    const vec3s way = direction_at(view_bearing(view) + glm_rad(turn), 0);
    const vec3s up = vec3_of(0, 1, 0);
    vec3s at = view->pose.position;
    at = vec3_step(at, way, 0.55F * clearance(view->tracer, at, way, reach * view->distance));
    at = vec3_step(at, up, 0.4F * clearance(view->tracer, at, up, view->distance));
    return (Lamp){.position = at, .color.rgb = {{1, 1, 1}}, .intensity = intensity, .range = 3 * view->distance};
}

// Their falloff is linear, which looks the same in any unit of length.
static void write_lamps(Text *text, const FirstView *view, float level) {
    static const char *const NAMES[] = {"key", "fill", "far"};
    Lights lights = {0};
    array_push(&lights.lamps, hung_lamp(view, 35, 1.2F, 1));
    array_push(&lights.lamps, hung_lamp(view, -50, 0.5F, 0.45F));
    array_push(&lights.lamps, hung_lamp(view, -8, 4, 0.45F));
    const float gain = level / fmaxf(light_meter_read(view, &lights).lights, 0.2F);
    text_add(text, "lamps:\n");
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        const Lamp *lamp = &lights.lamps.items[i];
        text_printf(text, "  - {name: %s, group: rig, ", NAMES[i]);
        text_add_vector(text, "position", lamp->position, 0.003F * view->distance);
        text_printf(text, ", color: \"#fff6ea\", intensity: %.2g, range: %.3g%s}\n", (double)(gain * lamp->intensity),
                    fmax((double)lamp->range, 1e-6), i == 0 ? ", shadows: true" : "");
    }
    lights_free(&lights);
}

// In a place, a source leaves its usual strength to give the light that is wanted of it.
static float strength(const FirstView *view, float usual, float given_at_1, float wanted) {
    if (!view->is_interior || !(given_at_1 > 0)) return usual;
    return glm_clamp(wanted / given_at_1, usual / 2, MOST_GAIN * usual);
}

// Returns the mean light that it gives.
static float write_sun(Text *text, const FirstView *view, float wanted) {
    const Lights lights = {.sun = {.direction = sun_direction(view), .color.rgb = {{1, 1, 1}}, .intensity = 1}};
    const float given = light_meter_read(view, &lights).lights;
    if (view->is_interior && given == 0) return 0;
    const float intensity = strength(view, SUN, given, wanted);
    text_add_vector(text, "sun: {direction", lights.sun.direction, 0.02F);
    text_printf(text, ", color: \"%s\", intensity: %.2g}\n", view->is_interior ? "#fff3e0" : "#fffaf2",
                (double)intensity);
    return intensity * given;
}

static void write_sky(Text *text, const FirstView *view, float intensity) {
    text_add(text, "render: {bounce: true, reflections: true}\n"
                   "# Light stays near 1 and linear_shade is on, so that white surfaces show their form.\n");
    text_printf(text, "calibration: {lamp: 1, ambient: %.2g, sun: 1, linear_shade: 1}\n", (double)intensity);
    text_add(text, view->is_interior
                       ? "background: {zenith: \"#8fb0dc\", horizon: \"#dde6f0\", ground: \"#8c8a86\"}\n"
                       : "background: {zenith: \"#e4ebf7\", horizon: \"#7d8592\", ground: \"#34353a\"}\n");
    text_add(text, "ambient: {color: \"#f4f7ff\", ground: \"#a8a39c\"}\n");
}

float light_rig_write(Text *text, const FirstView *view, const Model *model) {
    Lights own = lights_of_model(model);
    const MeterReading reading = light_meter_read(view, &own);
    lights_free(&own);
    const float sky = strength(view, SKY, reading.sky, 0.3F * (INTERIOR_LIGHT - reading.glow));
    write_sky(text, view, sky);
    float lacking = INTERIOR_LIGHT - reading.glow - sky * reading.sky;

    const bool has_own = view->own_light > 1e-30F;
    const bool own_lead = has_own && view->own_reach >= ENOUGH_REACH;
    const float readable = has_own ? OBJECT_LIGHT / view->own_light : 1;
    if (own_lead) return strength(view, readable, reading.lights, lacking);

    const float accent = has_own ? 0.4F * readable : 1;
    lacking -= accent * reading.lights;
    lacking -= write_sun(text, view, lacking);
    if (lacking > (view->is_interior ? 0.5F : 0.8F) * INTERIOR_LIGHT) write_lamps(text, view, lacking);
    return accent;
}
