// Taking a scene away to another program.
#include "api/call.h"

#include "export/glb.h"
#include "export/losses.h"
#include "export/output_files.h"
#include "export/page.h"
#include "scene/named_look.h"
#include "system/file.h"

#include <string.h>

enum { PARCEL_MODEL, PARCEL_MODULE, PARCEL_PAGE, PARCEL_COUNT }; // the page comes last, when what it needs is there

// FOLDER/NAME.html comes with FOLDER/NAME.glb and the module.
static void pack_page(OutputFile files[PARCEL_COUNT], const char *path) {
    const int folder_length = (int)(path_name(path) - path);
    char *model = string_printf("%.*sglb", (int)(path_extension(path) - path), path);
    files[PARCEL_MODEL].path = model;
    files[PARCEL_MODULE] = (OutputFile){string_printf("%.*s" PAGE_MODULE_NAME, folder_length, path), page_module()};
    files[PARCEL_PAGE] = (OutputFile){string_copy(path), page_html(path_name(model))};
}

static bool write_export(const Scene *scene, const World *world, const char *path, bool is_page, Report *report) {
    OutputFile files[PARCEL_COUNT] = {0};
    const size_t count = is_page ? PARCEL_COUNT : 1;
    if (is_page)
        pack_page(files, path);
    else
        files[PARCEL_MODEL].path = string_copy(path);
    const bool is_done = output_files_are_safe(scene, files, count, report) &&
                         glb_build(scene, world, &files[PARCEL_MODEL].content, report) &&
                         output_files_write(files, count, is_page, report);
    if (is_done) losses_tell(scene, is_page, report);
    for (size_t i = 0; i < count; i++) {
        free(files[i].path);
        array_free(&files[i].content);
    }
    return is_done;
}

static bool export_scene(HrScene *handle, const char *path, const char *look, Report *report) {
    Scene *scene = scene_of(handle);
    if (!GIVEN(scene, report) || !GIVEN(path, report)) return false;
    const bool is_page = same_ignoring_case(path_extension(path), "html");
    if (!is_page && !same_ignoring_case(path_extension(path), "glb"))
        return fail(report, HR_BAD_CALL, "%s: end the name in .glb, or in .html for a page", path);
    if (look && !scene_look(scene, look)) return fail(report, HR_BAD_INPUT, "the scene has no look named \"%s\"", look);
    const World *world = world_update(&handle->world, scene, (WorldNeeds){0});
    Scene stand_in = scene_in_look(scene, scene_look(scene, look));
    const World lit = world_in_look(world, &stand_in);
    const bool is_done = write_export(&stand_in, &lit, path, is_page, report);
    scene_in_look_free(&stand_in);
    return is_done;
}

bool hr_scene_export(HrScene *scene, const char *path, const char *look, HrError *error) {
    Report report = call_begin(scene, error);
    RETURN_TRAPPING_ERRORS(&report, false, export_scene(scene, path, look, &report));
}
