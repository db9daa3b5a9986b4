#include "opening/model_scene.h"

#include "base/limits.h"
#include "interop/layouts.h"
#include "opening/light_rig.h"
#include "opening/orientation.h"
#include "opening/vector_text.h"
#include "scene/edit.h"
#include "scene/link.h"
#include "scene/look_edit.h"

#include <stdio.h>
#include <string.h>

enum { MOST_SHADOWED = SHADOW_MAP_SLOTS - 1 }; // the rig may need one

static void write_camera(Text *text, const FirstView *view) {
    const CameraPose *pose = &view->pose;
    text_add(text, "camera: {");
    if (view->camera) {
        text_add(text, "use: ");
        text_add_quoted(text, view->camera);
    } else {
        const float tolerance = 0.001F * glms_vec3_distance(pose->position, pose->target);
        text_add_vector(text, "position", pose->position, tolerance);
        text_add_vector(text, ", target", pose->target, tolerance);
        text_printf(text, ", fov: %g", (double)pose->fov);
    }
    text_add(text, "}\n");
}

static void write_object(Text *text, const Model *model, const char *file_name, float light_scale) {
    text_add(text, "objects:\n  - {name: model, model: ");
    text_add_quoted(text, file_name);
    if (model->animation.clips.count) text_add(text, ", animation: 0");
    if (model->lamps.count || model->has_sun) text_printf(text, ", light_scale: %.3g", (double)light_scale);
    if (model->lamps.count && model->lamps.count <= MOST_SHADOWED) text_add(text, ", lamp_shadows: true");
    text_add(text, "}\n");
}

// Takes over `value`; NULL removes the setting.
static bool set(Scene *scene, const char *path, Node *value, Report *report) {
    Place place;
    const bool is_found = path_resolve(scene, path, false, &place, report);
    if (is_found)
        edit_set_with_looks(scene, &place, value, report);
    else
        node_free(value);
    place_free(&place);
    return !report->error_count;
}

static bool set_rotation(Scene *scene, vec3s rotation, Report *report) {
    Node *angles = node_collection(NODE_LIST);
    for (int axis = 0; axis < 3; axis++) node_append(angles, node_number((double)rotation.raw[axis], true));
    return set(scene, "objects.0.rotation", angles, report);
}

// A thing that is no room either way up may lie as it likes.
static vec3s confirmed_rotation(Scene *scene, vec3s up) {
    if (glms_vec3_norm2(up) == 0) return up;
    const vec3s rotation = orientation_rotation(up);
    return set_rotation(scene, rotation, &(Report){0}) && first_view_is_of_room(scene) ? rotation : vec3_all(0);
}

// Returns the light_scale.
static float write_view_and_light(Text *text, Scene *scene, vec3s *true_up) {
    FirstView view = first_view_find(scene);
    write_camera(text, &view);
    const float light_scale = light_rig_write(text, &view);
    *true_up = view.true_up;
    first_view_free(&view);
    return light_scale;
}

Text model_scene_text(Assets *assets, const char *file_name, vec3s *upright) {
    const Model *model = assets_find(assets, ASSET_MODEL, file_name)->model;
    Text text = {0};
    text_add(&text, "version: 1\n");
    float light_scale = 1;
    *upright = vec3_all(0);

    // The model is examined in a scene of its own. Whatever is wrong with that, the real one will report.
    Scene scene = {.assets = *assets};
    Text bare = {0};
    write_object(&bare, model, file_name, 0);
    Report ignored = {0};
    if (document_parse(&scene.document, file_name, bare, &ignored) && scene_read(&scene, &ignored)) {
        vec3s true_up;
        light_scale = write_view_and_light(&text, &scene, &true_up);
        *upright = confirmed_rotation(&scene, true_up);
    }
    *assets = scene.assets;
    scene.assets = assets_create(NULL, NULL);
    scene_free(&scene);

    write_object(&text, model, file_name, light_scale);
    return text;
}

bool model_scene_is_unturned(const Scene *scene) {
    if (!scene->data.objects.count) return false;
    const Object *object = &scene->data.objects.items[0];
    return object->placement.model && object->entry.name && !strcmp(object->entry.name, "model") &&
           glms_vec3_norm2(object->placement.rotation) == 0;
}

static bool copy_setting(Scene *scene, const char *path, const Node *mapping, const char *key, Report *report) {
    const Node *value = node_member(mapping, key, true);
    return set(scene, path, value ? node_copy(value) : NULL, report);
}

// The user's own lamps stay.
static bool replace_rig(Scene *scene, const Node *lamps, Report *report) {
    for (size_t i = scene->data.lamps.count; i-- > 0;) {
        const char *group = scene->data.lamps.items[i].group;
        char path[32];
        snprintf(path, sizeof path, "lamps.%zu", i);
        if (group && !strcmp(group, "rig") && !set(scene, path, NULL, report)) return false;
    }
    for (size_t i = 0; lamps && i < lamps->count && !report->error_count; i++) {
        Place place;
        if (path_resolve(scene, "lamps", false, &place, report))
            edit_append(scene, &place, node_copy(lamps->children[i]), report);
        place_free(&place);
    }
    return !report->error_count;
}

bool model_scene_turn(Scene *scene, vec3s rotation, Report *report) {
    if (!set_rotation(scene, rotation, report)) return false;
    const Model *model = assets_model(&scene->assets, &scene->data.objects.items[0].placement);
    Text text = {0};
    vec3s true_up;
    const float light_scale = write_view_and_light(&text, scene, &true_up);
    if (model->lamps.count || model->has_sun) text_printf(&text, "light_scale: %.3g\n", (double)light_scale);
    Node *chosen = document_parse_value(text_string(&text), "the first view", report);
    array_free(&text);
    const bool is_done =
        chosen && copy_setting(scene, "camera", chosen, "camera", report) &&
        copy_setting(scene, "sun", chosen, "sun", report) &&
        (scene->data.background.image || copy_setting(scene, "background", chosen, "background", report)) &&
        copy_setting(scene, "calibration.ambient", node_member(chosen, "calibration", true), "ambient", report) &&
        copy_setting(scene, "objects.0.light_scale", chosen, "light_scale", report) &&
        replace_rig(scene, node_member(chosen, "lamps", true), report);
    node_free(chosen);
    return is_done;
}
