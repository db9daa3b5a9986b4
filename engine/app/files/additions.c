#include "app/files/additions.h"

#include "app/edit/commands.h"
#include "app/edit/pointing.h"
#include "app/files/places.h"
#include "app/setting_path.h"

#include <stdlib.h>
#include <string.h>

// As a quoted string, relative to the scene, so that the two can move together. NULL if it is not UTF-8.
static char *quoted_path(const Document *document, const char *path) {
    char *way = path_from(document->folder, path);
    json_t *string = json_string(way);
    char *quoted = json_dumps(string, JSON_ENCODE_ANY);
    json_decref(string);
    free(way);
    return quoted;
}

// Moves the object until its box touches the surface from outside.
static void rest_on(Viewer *viewer, Item object, vec3s point, vec3s normal) {
    vec3s min = {0};
    vec3s max = {0};
    hr_scene_bounds(viewer->document.scene, item_path(object, "").text, viewer->time, min.raw, max.raw, NULL);
    const float reach = glms_vec3_dot(glms_vec3_sub(max, min), glms_vec3_abs(normal)) / 2;
    const vec3s position = glms_vec3_sub(glms_vec3_muladds(normal, reach, point), glms_vec3_center(min, max));
    edit_numbers(&viewer->document, item_path(object, "position").text, position.raw, 3);
}

bool join_model(Viewer *viewer, const char *path) {
    Document *document = &viewer->document;
    const HrPick surface = surface_at(viewer, (Point){viewer->picture.width / 2, viewer->picture.height / 2});
    const vec3s point = vector_of(surface.hit ? surface.position : viewer->fly.camera.target);
    const vec3s normal = surface.hit ? vector_of(surface.normal) : glms_vec3_zero();
    char *model = quoted_path(document, path);
    if (!model) return notify_error(document, &(HrError){HR_BAD_INPUT, "A scene cannot name a path that is not UTF-8"});
    char *yaml = format_text("{model: %s}", model);
    hr_scene_begin_step(document->scene);
    const Item object = {ITEM_OBJECT, edit_add(document, "objects", yaml)};
    free(yaml);
    free(model);
    if (object.index < 0) return false;
    rest_on(viewer, object, point, normal);
    select_item(viewer, object, false);
    notify(document, "Added %s", name_in(path));
    return true;
}

void join_panorama(Viewer *viewer, const char *path) {
    Document *document = &viewer->document;
    char *way = path_from(document->folder, path);
    hr_scene_begin_step(document->scene);
    if (edit_text(document, "background.image", way)) notify(document, "%s is now the sky", name_in(path));
    free(way);
}

void store_view(Viewer *viewer, const char *name) {
    if (!accepts_name(&viewer->document, name)) return;
    const HrCamera *camera = &viewer->fly.camera;
    const float *eye = camera->position;
    const float *target = camera->target;
    char *path = *name ? named_path("cameras", name, "") : format_text("camera");
    char *yaml = format_text("{position: [%.6g, %.6g, %.6g], target: [%.6g, %.6g, %.6g], fov: %.4g}", (double)eye[0],
                             (double)eye[1], (double)eye[2], (double)target[0], (double)target[1], (double)target[2],
                             (double)camera->fov);
    if (edit_yaml(&viewer->document, path, yaml)) notify(&viewer->document, "Stored this viewpoint as %s", path);
    free(path);
    free(yaml);
}

static bool has_camera(HrScene *scene, const char *name) {
    for (int i = 0; i < hr_scene_count(scene, "cameras", NULL); i++)
        if (!strcmp(hr_scene_name(scene, "cameras", i, NULL), name)) return true;
    return false;
}

void store_next_view(Viewer *viewer) {
    char name[32] = "view 1";
    for (int number = 2; has_camera(viewer->document.scene, name); number++)
        snprintf(name, sizeof name, "view %d", number);
    hr_scene_begin_step(viewer->document.scene);
    store_view(viewer, name);
}
