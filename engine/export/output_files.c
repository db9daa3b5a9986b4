#include "export/output_files.h"

#include "system/file.h"

#include <string.h>

static bool is_used(const Scene *scene, const char *path) {
    EACH (const Asset, asset, scene->assets.all)
        EACH (char *const, file, asset->files)
            if (path_is_same(*file, path)) return true;
    return (scene->path && path_is_same(scene->path, path)) || path_is_same(scene->document.name, path);
}

bool output_files_are_safe(const Scene *scene, const OutputFile *files, size_t count, Report *report) {
    for (size_t i = 0; i < count; i++)
        if (path_exists(files[i].path) && is_used(scene, files[i].path))
            return fail(report, HR_WRITE_FAILED, "%s: the scene uses this file; export under another name",
                        files[i].path);
    return true;
}

// Notes each folder that it makes, outermost first. A failure shows when the first file is written.
static void make_folders(const char *folder, Strings *made) {
    for (size_t end = 1; end <= strlen(folder); end++) {
        if (folder[end] && folder[end] != '/') continue;
        char *path = string_printf("%.*s", (int)end, folder);
        if (!path_exists(path) && folder_create(path))
            array_push(made, path);
        else
            free(path);
    }
}

// Each write is whole or nothing, so only those before a failed one need taking back.
static bool write_from(const OutputFile *file, size_t count, Report *report) {
    if (!count) return true;
    Text old = {0};
    const bool is_new = !path_exists(file->path);
    const bool has_old = count > 1 && file_exists(file->path) && !file_read(file->path, SIZE_MAX, &old);
    const bool is_written = file_write(file->path, file->content.items, file->content.count, report);
    const bool is_done = is_written && write_from(file + 1, count - 1, report);
    if (is_written && !is_done && has_old) file_write(file->path, old.items, old.count, report);
    if (is_written && !is_done && is_new) remove(file->path);
    array_free(&old);
    return is_done;
}

bool output_files_write(const OutputFile *files, size_t count, bool makes_folder, Report *report) {
    char *folder = path_folder(files->path);
    Strings made = {0};
    if (makes_folder) make_folders(folder, &made);
    const bool is_done = write_from(files, count, report);
    for (size_t i = made.count; !is_done && i--;) remove(made.items[i]);
    strings_free(&made);
    free(folder);
    return is_done;
}
