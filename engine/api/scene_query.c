// Reading settings, lists, cameras and response curves from a scene.
#include "api/call.h"

#include "measure/response.h"
#include "scene/path.h"
#include "settings/settings.h"
#include "settings/value.h"
#include "world/motion.h"
#include "yaml/emit.h"

#include <string.h>

// Free the place even on failure.
static bool find(const Scene *scene, const char *path, Place *place, Report *report) {
    *place = (Place){0};
    return GIVEN(scene, report) && GIVEN(path, report) && path_resolve(scene, path, false, place, report);
}

// A look has no defaults: where it gives no value, the scene's holds.
static bool is_left_to_scene(const Place *place) {
    if (strcmp(place->steps[0].key, "looks") != 0 || place->setting->section) return false;
    const Section *section = place->steps[place->step_count - 2].section;
    return place->blank || (section && !section_gives(section, place->owner, place->setting->offset));
}

static bool has_value(const Scene *scene, const Place *place) {
    if (is_left_to_scene(place)) return false;
    if (place->field == &scene->data.sun) return scene_sun(scene);
    return place->is_item || setting_has_value(place->setting, place->owner);
}

// A look is given as it is written, so that a copy of it means the same: a lone colour is not `{color: ...}` there.
static Node *item_to_node(const Place *place) {
    const Node *source =
        place->step_count == 2 && !strcmp(place->steps[0].key, "looks") ? ((const Entry *)place->field)->source : NULL;
    return source && source->kind == NODE_MAPPING ? node_copy(source)
                                                  : section_to_node(place->setting->section, place->field);
}

static void write_value(const Place *place, Text *answer) {
    const SettingType type = place->setting->type;
    Node *node = place->is_item ? item_to_node(place) : field_to_node(place->setting, place->field);
    if (node && (type == SETTING_TEXT || type == SETTING_FILE || type == SETTING_CHOICE))
        text_add(answer, node->text);
    else if (node)
        emit_flow(answer, node, true);
    node_free(node);
}

static const char *get(HrScene *handle, const char *path, Report *report) {
    const Scene *scene = scene_of(handle);
    Place place;
    const bool found = find(scene, path, &place, report);
    if (found) text_truncate(&handle->answer, 0);
    if (found && has_value(scene, &place)) write_value(&place, &handle->answer);
    place_free(&place);
    return found ? text_string(&handle->answer) : NULL;
}

const char *hr_scene_get(HrScene *scene, const char *path, HrError *error) {
    Report report = call_begin(scene, error);
    RETURN_TRAPPING_ERRORS(&report, NULL, get(scene, path, &report));
}

static int get_numbers(Scene *scene, const char *path, float *numbers, int capacity, Report *report) {
    Place place;
    int count = -1;
    if (find(scene, path, &place, report) && (capacity <= 0 || GIVEN(numbers, report))) {
        const SettingType type = place.setting->type;
        if (place.setting->section || type == SETTING_TEXT || type == SETTING_FILE)
            fail(report, HR_BAD_INPUT, "%s: this is not made of numbers", path);
        else
            count = has_value(scene, &place)
                        ? value_to_numbers(place.setting, place.field, scene->data.render.space, numbers, capacity)
                        : 0;
    }
    place_free(&place);
    return count;
}

int hr_scene_get_numbers(HrScene *scene, const char *path, float *numbers, int capacity, HrError *error) {
    Report report = call_begin(scene, error);
    RETURN_TRAPPING_ERRORS(&report, -1, get_numbers(scene_of(scene), path, numbers, capacity, &report));
}

// Returns how many items the list has. With `name`, also finds that of the item at `index`.
static int look_into_list(Scene *scene, const char *list, int index, const char **name, Report *report) {
    Place place;
    int count = -1;
    if (find(scene, list, &place, report)) {
        if (place.is_item || (place.setting->type != SETTING_LIST && place.setting->type != SETTING_MAP))
            fail(report, HR_BAD_INPUT, "%s: this is not a list", list);
        else
            count = (int)place_item_count(scene, &place);
    }
    if (name && index >= 0 && index < count) {
        const char *found = place_item(scene, &place, (size_t)index)->name;
        *name = found ? found : "";
    } else if (name && count >= 0) {
        fail(report, HR_BAD_INPUT, "%s: there is no item %d; there are %d, counted from 0", list, index, count);
    }
    place_free(&place);
    return count;
}

int hr_scene_count(HrScene *scene, const char *list, HrError *error) {
    Report report = call_begin(scene, error);
    RETURN_TRAPPING_ERRORS(&report, -1, look_into_list(scene_of(scene), list, 0, NULL, &report));
}

static const char *name_of(Scene *scene, const char *list, int index, Report *report) {
    const char *name = NULL;
    look_into_list(scene, list, index, &name, report);
    return name;
}

const char *hr_scene_name(HrScene *scene, const char *list, int index, HrError *error) {
    Report report = call_begin(scene, error);
    RETURN_TRAPPING_ERRORS(&report, NULL, name_of(scene_of(scene), list, index, &report));
}

static bool find_camera(HrScene *scene, const char *name, double time, float aspect, HrCamera *camera, Report *report) {
    if (!GIVEN(scene, report) || !struct_is_sized(camera, "HrCamera", report)) return false;
    if (!(aspect > 0) || !isfinite(time))
        return fail(report, HR_BAD_CALL, "the aspect must be above 0, and the time finite");
    CameraPose pose;
    const World *world = world_update(&scene->world, &scene->scene, (WorldNeeds){.time = time});
    if (!camera_pose(&scene->scene, world, name, aspect, &pose, report)) return false;
    HrCamera full = {.fov = pose.fov};
    memcpy(full.position, pose.position.raw, sizeof full.position);
    memcpy(full.target, pose.target.raw, sizeof full.target);
    memcpy(full.up, pose.up.raw, sizeof full.up);
    struct_give(camera, &full, sizeof full);
    return true;
}

bool hr_scene_camera(HrScene *scene, const char *name, double time, float aspect, HrCamera *camera, HrError *error) {
    Report report = call_begin(scene, error);
    RETURN_TRAPPING_ERRORS(&report, false, find_camera(scene, name, time, aspect, camera, &report));
}

static bool trace_response(Scene *scene, const char *yaml, const float *diffuse, const float *light, int count,
                           float *shown, Report *report) {
    if (!GIVEN(scene, report) || !GIVEN(diffuse, report) || !GIVEN(light, report) || !GIVEN(shown, report))
        return false;
    const NamedLook *named = NULL;
    if (!look_find(scene, yaml, &named, report)) return false;
    Scene stand_in = scene_in_look(scene, named);
    Look look;
    const bool read = look_read(&look, &stand_in, yaml, report);
    for (int i = 0; read && i < count; i++, shown += 3) {
        const vec3s color = response_of(&look, vec3_from(diffuse), light[i]);
        memcpy(shown, color.raw, sizeof color.raw);
    }
    look_free(&look);
    scene_in_look_free(&stand_in);
    return read;
}

bool hr_response(HrScene *scene, const char *look, const float diffuse[3], const float *light, int count, float *shown,
                 HrError *error) {
    Report report = call_begin(scene, error);
    RETURN_TRAPPING_ERRORS(&report, false,
                           trace_response(scene_of(scene), look, diffuse, light, count, shown, &report));
}
