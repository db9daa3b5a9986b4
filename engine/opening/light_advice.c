#include "opening/light_advice.h"

#include "opening/illuminance.h"
#include "scene/placement.h"

#include <string.h>

// Light of 1 shows a surface in its own colour.
static const float BURNS_OUT = 12;
static const float VANISHES = 0.01F;

static float group_gain(const Calibration *calibration, const char *name) {
    EACH (const Group, group, calibration->groups)
        if (name && !strcmp(group->entry.name, name)) return group->gain;
    return 1;
}

// With the scene's changes and its calibration multiplied in.
static Lights lights_of_object(const Scene *scene, size_t index, const Model *model) {
    const Calibration *calibration = &scene->data.calibration;
    const float exposure = exp2f(calibration->exposure);
    Lights lights = {0};
    EACH (const ImportedLamp, imported, scene->imported.lamps) {
        if (imported->binding.object != index || !imported->lamp.enabled) continue;
        Lamp lamp = imported->lamp;
        lamp.intensity *= exposure * calibration->lamp * group_gain(calibration, lamp.group);
        // The range of a lamp that has none follows its intensity, and would hide how faint it is.
        if (lamp.range * lamp.range > 4000 * imported->lamp.intensity) lamp.range = 0;
        array_push(&lights.lamps, lamp);
    }
    if (model->has_sun && scene_sun(scene) == &scene->imported.sun) {
        lights.sun = scene->imported.sun;
        lights.sun.intensity *= exposure * calibration->sun;
    }
    return lights;
}

// On the model itself, or for bare lights on something two metres from the brightest.
static float level_of(Lights *lights, float nearest, const Object *object, const Model *model) {
    const mat4s transform = object_transform(object, 0);
    lights->nearest = nearest;
    const float on_model = illuminance_of_model(lights, model, &transform);
    if (on_model > 0) return on_model;
    float level = lights->sun.intensity;
    EACH (const Lamp, lamp, lights->lamps) level = fmaxf(level, lamp->intensity / 4);
    return level;
}

static void judge(const Scene *scene, size_t index, const Model *model, const Report *report) {
    const Object *object = &scene->data.objects.items[index];
    Lights lights = lights_of_object(scene, index, model);
    // A shade is bright beside its bulb without the room being so, hence the metre.
    const float at_arms_length = level_of(&lights, 1, object, model);
    const bool burns = at_arms_length > BURNS_OUT;
    const float level = burns ? at_arms_length : level_of(&lights, 0.1F, object, model);
    lights_free(&lights);
    if (!isnormal(level) || (!burns && level > VANISHES)) return;
    Text place = {0};
    document_place(&scene->document, object->entry.source, object->entry.source->span.start, &place);
    warn(report, "%sthe lights of %s %s; `light_scale: %.2g` would suit them", text_string(&place),
         object->placement.model, burns ? "burn out the picture" : "are too faint to see", 1 / (double)level);
    array_free(&place);
}

void light_advice_give(Scene *scene, const Report *report) {
    if (!scene->imported.lamps.count && !scene->imported.has_sun) return;
    for (size_t i = 0; i < scene->data.objects.count; i++) {
        const Object *object = &scene->data.objects.items[i];
        if (!object->placement.model) continue;
        const uint64_t key = hash_string(hash_string(0, "light_scale"), object->placement.model);
        if (index_find(&scene->warnings_given, key, NULL)) continue;
        index_put(&scene->warnings_given, key, 0);
        const Model *model = assets_model(&scene->assets, &object->placement);
        const bool is_chosen = node_member(object->entry.source, "light_scale", true) || object->light_scale != 1;
        if (!is_chosen && (model->lamps.count || model->has_sun)) judge(scene, i, model, report);
    }
}
