#include "opening/light_rig.h"

#include "opening/light_meter.h"
#include "opening/vector_text.h"

static const float OBJECT_LIGHT = 0.65F;  // direct light on an object; the sky brings it to 1
static const float INTERIOR_LIGHT = 0.8F; // all the light on an interior's subject, if that is of middling colour
static const float ENOUGH_REACH = 0.3F;
static const float SKY = 0.35F;
static const float SUN = 0.72F;

// The light that the view is to have, and what it has so far.
typedef struct {
    float wanted;
    ZoneLight given;
} Exposure;

static float view_bearing(const FirstView *view) {
    const vec3s forward = glms_vec3_sub(view->pose.target, view->pose.position);
    return atan2f(forward.x, forward.z);
}

// How much of the subject the sun shines on.
static float sun_reach(const FirstView *view, vec3s direction) {
    const Lights lights = {.sun = {.direction = direction, .color.rgb = {{1, 1, 1}}, .intensity = 1}};
    float lit = 0;
    EACH (const SeenPoint, point, view->seen)
        if (illuminance_at(&lights, view->tracer, point->hit.position, point->hit.face) > 0.15F) lit += point->weight;
    return lit;
}

// Over the viewer's left shoulder. In an interior, it may move to where it comes in through the roof or the windows.
static vec3s sun_direction(const FirstView *view) {
    enum { BEARINGS = 8, HEIGHTS = 3, FROM_BEHIND = 1 };
    const float bearing = view_bearing(view) - glm_rad(55);
    const bool looks_up =
        view->pose.target.y - view->pose.position.y > 0.5F * glms_vec3_distance(view->pose.target, view->pose.position);
    vec3s best = direction_at(bearing, glm_rad(looks_up && !view->is_interior ? 42 : -42));
    float most = 1.3F * sun_reach(view, best);
    for (int height = 0; view->is_interior && height < HEIGHTS; height++)
        for (int i = 0; i < BEARINGS; i++) {
            const vec3s direction =
                direction_at(bearing + 2 * GLM_PIf * (float)i / BEARINGS, glm_rad(-28 - 20 * (float)height));
            const float reach = sun_reach(view, direction) * (i == FROM_BEHIND ? 0.6F : 1); // which is flat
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
static void write_lamps(Text *text, const FirstView *view, const Exposure *exposure) {
    static const char *const NAMES[] = {"key", "fill", "far"};
    Lights lights = {0};
    array_push(&lights.lamps, hung_lamp(view, 45, 1.6F, 1));
    array_push(&lights.lamps, hung_lamp(view, -50, 0.5F, 0.25F));
    array_push(&lights.lamps, hung_lamp(view, -8, 4, 0.3F));
    const ZoneLight given = light_meter_read(view, &lights).lights;
    const float gain = light_meter_gain(view, &exposure->given, &given, 0.9F * exposure->wanted, 0.02F, 4);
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

// Dark rooms get more light and white ones less, but not so much that they look alike.
static float wanted_light(const FirstView *view) {
    float albedo = 0;
    float weight = 0;
    EACH (const SeenPoint, point, view->seen) {
        albedo += point->weight * glms_vec3_max(hit_shade(view->tracer, &point->hit).diffuse);
        weight += point->weight;
    }
    albedo = albedo > 0 ? albedo / weight : 0;
    const float near_white = glm_smoothstep(0.75F, 1, albedo); // which shows no form in light of 1
    return INTERIOR_LIGHT * fminf(sqrtf(0.45F / fmaxf(albedo, 0.01F)), 1.7F) * (1 - 0.3F * near_white);
}

// Returns a source's strength. In an interior, that leaves the usual one to bring the view to a share of its light.
static float add_source(Exposure *exposure, const FirstView *view, const ZoneLight *source, float usual, float share,
                        float most_gain) {
    const float strength = view->is_interior ? light_meter_gain(view, &exposure->given, source,
                                                                share * exposure->wanted, usual / 3, most_gain * usual)
                                             : usual;
    zone_light_add(&exposure->given, source, strength);
    return strength;
}

static void write_sun(Text *text, const FirstView *view, Exposure *exposure) {
    const Lights lights = {.sun = {.direction = sun_direction(view), .color.rgb = {{1, 1, 1}}, .intensity = 1}};
    const ZoneLight given = light_meter_read(view, &lights).lights;
    if (view->is_interior && light_meter_level(view, &given) < 1e-4F) return;
    const float intensity = add_source(exposure, view, &given, SUN, 1, 3.5F); // any more burns out what is sunlit
    text_add_vector(text, "sun: {direction", lights.sun.direction, 0.02F);
    text_printf(text, ", color: \"%s\", intensity: %.2g}\n", view->is_interior ? "#fff3e0" : "#fffaf2",
                (double)intensity);
}

static void write_sky(Text *text, const FirstView *view, float intensity) {
    text_add(text, "render: {bounce: true, reflections: true, tinted_shadows: true}\n"
                   "# Light stays near 1 and linear_shade is on, so that white surfaces show their form.\n");
    text_printf(text, "calibration: {lamp: 1, ambient: %.2g, sun: 1, linear_shade: 1}\n", (double)intensity);
    text_add(text, view->is_interior
                       ? "background: {zenith: \"#8fb0dc\", horizon: \"#dde6f0\", ground: \"#8c8a86\"}\n"
                       : "background: {zenith: \"#e4ebf7\", horizon: \"#7d8592\", ground: \"#34353a\"}\n");
    text_add(text, "ambient: {color: \"#f4f7ff\", ground: \"#a8a39c\"}\n");
}

float light_rig_write(Text *text, const FirstView *view) {
    const MeterReading reading = light_meter_read(view, &view->own);
    Exposure exposure = {wanted_light(view), reading.glow};
    write_sky(text, view, add_source(&exposure, view, &reading.sky, SKY, 0.5F, 6));

    const bool has_own = view->own_light > 1e-30F;
    const bool own_lead = has_own && view->own_reach >= ENOUGH_REACH;
    const float readable = has_own ? OBJECT_LIGHT / view->own_light : 1;
    float light_scale = has_own ? 0.4F * readable : 1;
    if (own_lead) {
        light_scale = add_source(&exposure, view, &reading.lights, readable, 1, 6);
    } else {
        zone_light_add(&exposure.given, &reading.lights, light_scale);
        write_sun(text, view, &exposure);
    }
    // A model that is lit on purpose may keep some of its gloom.
    const float enough = !view->is_interior ? 0.1F : own_lead ? 0.6F : 0.8F;
    if ((view->is_interior || !own_lead) && light_meter_level(view, &exposure.given) < enough * exposure.wanted)
        write_lamps(text, view, &exposure);
    return light_scale;
}
