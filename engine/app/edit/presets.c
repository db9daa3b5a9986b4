#include "app/edit/presets.h"

#include "app/edit/scene_scale.h"

#include <stdlib.h>

const PresetInfo PRESETS[PRESET_COUNT] = {
    [PRESET_BULB] = {"bulb", ITEM_LAMP, 0.3F, "A steady, warm white lamp"},
    [PRESET_TORCH] = {"torch", ITEM_LAMP, 0.3F, "A flickering orange lamp, in the group \"torches\""},
    [PRESET_SPOT] = {"spot", ITEM_LAMP, 0.2F, "A cone of light that shines away from its surface"},
    [PRESET_FLAME] = {"flame", ITEM_EMITTER, 0.05F, "Rides on the selected lamps, or else goes where you click"},
    [PRESET_SMOKE] = {"smoke", ITEM_EMITTER, 0.1F, "A rising plume that takes the light"},
    [PRESET_FOG] = {"ground fog", ITEM_VOLUME, 0, "A low layer over the floor in view"},
    [PRESET_BOX] = {"box", ITEM_OBJECT, 0.25F},
    [PRESET_SPHERE] = {"sphere", ITEM_OBJECT, 0.25F},
    [PRESET_CYLINDER] = {"cylinder", ITEM_OBJECT, 0.25F},
    [PRESET_CONE] = {"cone", ITEM_OBJECT, 0.25F},
    [PRESET_TORUS] = {"torus", ITEM_OBJECT, 0.25F},
    [PRESET_PLANE] = {"plane", ITEM_OBJECT, 0.01F},
};

typedef struct {
    char text[96];
} Triple;

// To a hundredth of `unit` or finer.
static Triple triple(vec3s vector, float unit) {
    const double steps = pow(10, ceil(-log10((double)unit / 100) - 0.01));
    double tidy[3];
    for (int i = 0; i < 3; i++) tidy[i] = round((double)vector.raw[i] * steps) / steps + 0.0;
    Triple written;
    snprintf(written.text, sizeof written.text, "[%.8g, %.8g, %.8g]", tidy[0], tidy[1], tidy[2]);
    return written;
}

static char *lamp_keys(const Viewer *viewer, Preset preset, Site site) {
    const HrSceneInfo *scene = &viewer->document.info;
    const double across = (double)glms_vec3_distance(vector_of(scene->min), vector_of(scene->max));
    const double range = fmin(6 * (double)site.metre, across > 0 ? 0.6 * across : 6);
    if (preset == PRESET_BULB) return format_text("color: 4000K, intensity: 1.5, range: %.2g", range);
    if (preset == PRESET_TORCH)
        return format_text("group: torches, color: 2200K, intensity: 2, range: %.2g, flicker: 0.3", 0.75 * range);
    return format_text("direction: %s, cone: [15, 25], intensity: 4, range: %.2g", triple(site.normal, 1).text,
                       2.5 * range);
}

static char *flame_keys(double metre) {
    return format_text("radius: %.2g, rate: 120, lifetime: [0.3, 0.6], velocity: [0, %.2g, 0], spread: %.2g, "
                       "acceleration: [0, %.2g, 0], size: {over_life: [%.2g, %.2g, %.2g]}, "
                       "color: {over_life: [\"#ffc060\", \"#ff7020\", \"#c02808\"]}, "
                       "intensity: {over_life: [0, 1, 0.8, 0.5, 0]}, opacity: {over_life: [0, 0.1, 0.3, 0.3, 0]}",
                       0.05 * metre, 0.3 * metre, 0.1 * metre, 1.4 * metre, 0.14 * metre, 0.15 * metre, 0.03 * metre);
}

static char *smoke_keys(double metre) {
    return format_text(
        "radius: %.2g, rate: 14, lifetime: [2.5, 4], velocity: [0, %.2g, 0], spread: %.2g, "
        "size: {over_life: [%.2g, %.2g]}, color: \"#909090\", intensity: {over_life: [0, 0.3, 0.15, 0]}, "
        "opacity: {over_life: [0, 0.3, 0.15, 0]}, lit: true, soft: %.2g",
        0.08 * metre, 0.5 * metre, 0.12 * metre, 0.25 * metre, 1.1 * metre, 0.2 * metre);
}

// It reaches a little into the floor, which may be uneven.
static char *fog_keys(const Viewer *viewer, Site *site) {
    vec3s corners[2];
    scene_floor(viewer, site->metre, corners);
    corners[0].y -= 0.1F * site->metre;
    corners[1].y += 0.6F * site->metre;
    site->position = glms_vec3_center(corners[0], corners[1]);
    return format_text("scale: %s, color: \"#c8d0dc\", density: %.2g, lit: true",
                       triple(glms_vec3_sub(corners[1], corners[0]), site->metre).text, 0.12 / (double)site->metre);
}

static char *keys_of(const Viewer *viewer, Preset preset, Site *site) {
    const double metre = (double)site->metre;
    switch (PRESETS[preset].kind) {
    case ITEM_LAMP: return lamp_keys(viewer, preset, *site);
    case ITEM_EMITTER: return preset == PRESET_FLAME ? flame_keys(metre) : smoke_keys(metre);
    case ITEM_VOLUME: return fog_keys(viewer, site);
    default: return format_text("shape: %s, scale: %.2g", PRESETS[preset].name, metre / 2);
    }
}

static char *free_name(const Document *document, ItemKind kind, const char *stem) {
    for (int number = 1;; number++) {
        char path[128];
        snprintf(path, sizeof path, "%s.%s %d", item_list(kind), stem, number);
        if (!hr_scene_get(document->scene, path, NULL)) return format_text("%s %d", stem, number);
    }
}

void give_free_name(Document *document, Item item, const char *stem) {
    char *name = free_name(document, item.kind, stem);
    edit_text(document, item_path(item, "name").text, name);
    free(name);
}

Item preset_add(Viewer *viewer, Preset preset, Site site) {
    const ItemKind kind = PRESETS[preset].kind;
    char *name = free_name(&viewer->document, kind, PRESETS[preset].name);
    char *keys = keys_of(viewer, preset, &site);
    char *yaml = format_text("{name: %s, position: %s, %s}", name, triple(site.position, site.metre).text, keys);
    const int index = edit_add(&viewer->document, item_list(kind), yaml);
    free(yaml);
    free(keys);
    free(name);
    return index < 0 ? (Item){ITEM_NONE, 0} : (Item){kind, index};
}
