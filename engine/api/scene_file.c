// Opening, watching and saving scenes.
#include "api/call.h"

#include "base/limits.h"
#include "import/gltf/own/exported.h"
#include "import/load.h"
#include "opening/light_advice.h"
#include "opening/model_scene.h"
#include "scene/link.h"
#include "scene/save.h"
#include "system/file.h"

#include <errno.h>
#include <string.h>

static bool describe_model(HrScene *handle, const char *path, Text *text, Report *report) {
    Scene *scene = &handle->scene;
    if (exported_scene(path, text)) return true;
    assets_want(&scene->assets, ASSET_MODEL, path_name(path));
    assets_load_wanted(&scene->assets, report);
    const Asset *asset = assets_find(&scene->assets, ASSET_MODEL, path_name(path));
    if (!asset->model) return !report->cancelled && fail(report, HR_BAD_INPUT, "%s", asset->problem);
    *text = model_scene_text(&scene->assets, path_name(path), &handle->upright);
    return true;
}

static bool find_text(HrScene *handle, const HrSceneOptions *options, Text *text, Report *report) {
    Scene *scene = &handle->scene;
    const char *path = options->path;
    if (path && !options->text && is_model_path(path)) return describe_model(handle, path, text, report);
    const size_t limit = (size_t)LIMIT_SCENE_MIB << 20;
    int problem = 0;
    if (path) {
        scene->path = string_copy(path);
        scene->path_stamp = file_stamp(path);
    }
    if (path && !options->text)
        problem = file_read(path, limit, text);
    else if (options->text && strnlen(options->text, limit + 1) > limit)
        problem = EFBIG;
    else
        text_add(text, options->text ? options->text : "");
    if (problem == EFBIG)
        return fail(report, HR_BAD_INPUT, "%s: the scene is past the limit of %d MiB", path ? path : "text",
                    LIMIT_SCENE_MIB);
    if (path && !problem && !text->count) warn(report, "%s: the file is empty, so the scene is too", path);
    return !problem || fail(report, HR_BAD_INPUT, "%s: cannot read: %s", path, strerror(problem));
}

static HrScene *open_scene(const HrSceneOptions *given, Report *report) {
    HrSceneOptions options = {0};
    if (given && !struct_take(&options, sizeof options, given, "HrSceneOptions", report)) return NULL;
    HrScene *handle = allocate(1, sizeof *handle);
    Scene *scene = &handle->scene;
    handle->listener =
        (Report){.on_message = options.on_message, .on_progress = options.on_progress, .user = options.user};
    scene->assets = assets_create(load_assets, path_folder(options.path ? options.path : ""));
    *report = call_begin(handle, report->first);
    report->tells_errors = true;

    Text text = {0};
    if (!find_text(handle, &options, &text, report))
        array_free(&text);
    else if (document_parse(&scene->document, options.path ? options.path : "text", text, report) &&
             scene_read(scene, report)) {
        light_advice_give(scene, report);
        return handle;
    }
    hr_scene_close(handle);
    return NULL;
}

HrScene *hr_scene_open(const HrSceneOptions *options, HrError *error) {
    Report report = call_begin(NULL, error);
    RETURN_TRAPPING_ERRORS(&report, NULL, open_scene(options, &report));
}

void hr_scene_close(HrScene *scene) {
    if (!scene) return;
    picker_free(&scene->picker);
    world_free(&scene->world);
    scene_free(&scene->scene);
    array_free(&scene->answer);
    free(scene);
}

static bool save(Scene *scene, const char *path, Report *report) {
    if (!GIVEN(scene, report)) return false;
    if (!path && !scene->path) return fail(report, HR_BAD_CALL, "the scene has no file yet; give a path");
    if (path && is_model_path(path))
        return fail(report, HR_BAD_CALL, "%s: that is a model's name; end a scene's in .yaml or .json", path);
    return scene_save(scene, path ? path : scene->path, report);
}

bool hr_scene_save(HrScene *scene, const char *path, HrError *error) {
    Report report = call_begin(scene, error);
    RETURN_TRAPPING_ERRORS(&report, false, save(scene_of(scene), path, &report));
}

static const char *give_text(HrScene *handle, const char *path, Report *report) {
    const Scene *scene = scene_of(handle);
    if (!GIVEN(scene, report)) return NULL;
    Text text = {0};
    scene_text(scene, path, &text);
    array_free(&handle->answer); // only now, since `path` may be the last answer
    handle->answer = text;
    return text_string(&handle->answer);
}

const char *hr_scene_text(HrScene *scene, const char *path, HrError *error) {
    Report report = call_begin(scene, error);
    RETURN_TRAPPING_ERRORS(&report, NULL, give_text(scene, path, &report));
}

static vec3s upright_rotation(const HrScene *handle) {
    return model_scene_is_unturned(&handle->scene) ? handle->upright : vec3_all(0);
}

static bool describe(HrScene *handle, HrSceneInfo *info, Report *report) {
    Scene *scene = scene_of(handle);
    if (!GIVEN(scene, report) || !struct_is_sized(info, "HrSceneInfo", report)) return false;
    const History *history = &scene->history;
    const Box bounds = world_update(&handle->world, scene, (WorldNeeds){.time = handle->world.time})->bounds;
    const vec3s upright = upright_rotation(handle);
    const HrSceneInfo full = {.path = scene->path,
                              .revision = scene->revision.any,
                              .min = {bounds.min.x, bounds.min.y, bounds.min.z},
                              .max = {bounds.max.x, bounds.max.y, bounds.max.z},
                              .modified = history->state != history->saved_state,
                              .animated = scene_is_animated(scene),
                              .can_undo = history->applied > 0,
                              .can_redo = history->applied < history->splices.count,
                              .upright = {upright.x, upright.y, upright.z}};
    struct_give(info, &full, sizeof full);
    return true;
}

bool hr_scene_info(HrScene *scene, HrSceneInfo *info, HrError *error) {
    Report report = call_begin(scene, error);
    RETURN_TRAPPING_ERRORS(&report, false, describe(scene, info, &report));
}

static bool stand_up(HrScene *handle, Report *report) {
    Scene *scene = scene_of(handle);
    if (!GIVEN(scene, report)) return false;
    const vec3s rotation = upright_rotation(handle);
    return glms_vec3_norm2(rotation) == 0 || model_scene_turn(scene, rotation, report);
}

bool hr_scene_stand_up(HrScene *scene, HrError *error) {
    Report report = call_begin(scene, error);
    RETURN_TRAPPING_ERRORS(&report, false, stand_up(scene, &report));
}

static bool refresh(HrScene *handle, bool *file_changed, Report *report) {
    Scene *scene = scene_of(handle);
    if (!GIVEN(scene, report)) return false;
    // An editor that saves by renaming leaves a moment with no file, which is no change yet.
    const uint64_t stamp = scene->path ? file_stamp(scene->path) : 0;
    if (file_changed) *file_changed = stamp && stamp != scene->path_stamp;
    if (stamp) scene->path_stamp = stamp;
    if (!assets_refresh(&scene->assets, report)) return !report->error_count;
    scene_touch(scene, EFFECT_LAMPS | EFFECT_WORLD);
    Report linking = call_begin(handle, report->error_count ? NULL : report->first);
    return scene_link(scene, &linking) && !report->error_count;
}

bool hr_scene_refresh(HrScene *scene, bool *file_changed, HrError *error) {
    Report report = call_begin(scene, error);
    RETURN_TRAPPING_ERRORS(&report, false, refresh(scene, file_changed, &report));
}
