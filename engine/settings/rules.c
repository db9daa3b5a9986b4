#include "settings/rules.h"

#include "settings/section.h"

static void either_or(const Diagnostics *diagnostics, const Entry *entry, const char *one, const char *other) {
    const Node *second = node_member(entry->source, other, false);
    if (second && node_member(entry->source, one, false))
        complain_about_key(diagnostics, second, "give either %s or %s, not both", one, other);
}

void finish_camera(const Diagnostics *diagnostics, void *item) {
    const Camera *camera = item;
    if (camera->has_position && camera->has_target && glms_vec3_eqv(camera->position, camera->target))
        complain(diagnostics, entry_node(&camera->entry, "target"), "is the same as the position; move one of them");
    for (size_t i = 1; i < camera->path.count; i++)
        if (camera->path.items[i].time <= camera->path.items[i - 1].time)
            complain(diagnostics, entry_node(&camera->path.items[i].entry, "time"),
                     "must be later than the waypoint before, at %g", camera->path.items[i - 1].time);
}

void finish_background(const Diagnostics *diagnostics, void *item) {
    (void)diagnostics;
    Background *sky = item;
    if (!sky->has_horizon) sky->horizon = sky->has_zenith ? sky->zenith : sky->color;
    if (!sky->has_zenith) sky->zenith = sky->horizon;
    if (!sky->has_ground) sky->ground = sky->horizon;
}

void finish_orbit(const Diagnostics *diagnostics, void *item) {
    const Orbit *orbit = item;
    if (orbit->period == 0) complain(diagnostics, entry_node(&orbit->entry, "period"), "cannot be 0 seconds");
}

void finish_lamp(const Diagnostics *diagnostics, void *item) {
    Lamp *lamp = item;
    if (!lamp->has_direction) lamp->direction = vec3_of(0, -1, 0);
    if (!lamp->has_cone) {
        lamp->cone[0] = 30;
        lamp->cone[1] = 45;
    }
    if (lamp->cone[0] > lamp->cone[1])
        complain(diagnostics, entry_node(&lamp->entry, "cone"), "is [inner, outer], so %g must not be above %g",
                 (double)lamp->cone[0], (double)lamp->cone[1]);
}

void finish_material(const Diagnostics *diagnostics, void *item) {
    (void)diagnostics;
    MaterialSettings *material = item;
    const Color white = {vec3_all(1), true};
    if (material->maps[MAP_DIFFUSE] && !node_member(material->entry.source, "diffuse", false))
        material->factors.diffuse = white;
    if (material->maps[MAP_EMISSIVE] && !node_member(material->entry.source, "emissive", false))
        material->factors.emissive = white;
}

void finish_named_material(const Diagnostics *diagnostics, void *item) {
    const MaterialSettings *material = item;
    finish_material(diagnostics, item);
    if (material->use)
        complain_about_key(diagnostics, entry_node(&material->entry, "use"),
                           "only an object's material can start from another; here, merge with <<");
}

void finish_object(const Diagnostics *diagnostics, void *item) { either_or(diagnostics, item, "shape", "model"); }

void finish_volume(const Diagnostics *diagnostics, void *item) { either_or(diagnostics, item, "shape", "model"); }

void finish_emitter(const Diagnostics *diagnostics, void *item) {
    const Emitter *emitter = item;
    either_or(diagnostics, item, "rate", "burst");
    if (emitter->has_every && !emitter->has_burst)
        complain_about_key(diagnostics, entry_node(&emitter->entry, "every"), "repeats a burst, so it needs `burst`");
}

// Before anything else: a newer file's unknown keys are not typos.
bool admit_version(const Diagnostics *diagnostics, const Node *root) {
    const Node *version = node_member(root, "version", false);
    double number = 0;
    if (!version || version->kind != NODE_SCALAR || !number_parse(version->text, &number)) return true;
    return number <= FORMAT_VERSION ||
           complain(diagnostics, version,
                    "the scene is version %s, but this Headroom reads up to version %d; update it", version->text,
                    FORMAT_VERSION);
}
