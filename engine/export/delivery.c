#include "export/delivery.h"

#include "system/file.h"

#include <string.h>

static bool is_used(const Scene *scene, const char *path) {
    EACH (const Asset, asset, scene->assets.all)
        EACH (char *const, file, asset->files)
            if (path_is_same(*file, path)) return true;
    return (scene->path && path_is_same(scene->path, path)) || path_is_same(scene->document.name, path);
}

bool delivery_is_safe(const Scene *scene, const Parcel *parcels, size_t count, Report *report) {
    for (size_t i = 0; i < count; i++)
        if (path_exists(parcels[i].path) && is_used(scene, parcels[i].path))
            return fail(report, HR_WRITE_FAILED, "%s: the scene uses this file; export under another name",
                        parcels[i].path);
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
static bool write_from(const Parcel *parcel, size_t count, Report *report) {
    if (!count) return true;
    Text old = {0};
    const bool is_new = !path_exists(parcel->path);
    const bool has_old = count > 1 && file_exists(parcel->path) && !file_read(parcel->path, SIZE_MAX, &old);
    const bool is_written = file_write(parcel->path, parcel->content.items, parcel->content.count, report);
    const bool is_done = is_written && write_from(parcel + 1, count - 1, report);
    if (is_written && !is_done && has_old) file_write(parcel->path, old.items, old.count, report);
    if (is_written && !is_done && is_new) remove(parcel->path);
    array_free(&old);
    return is_done;
}

bool delivery_write(const Parcel *parcels, size_t count, bool makes_folder, Report *report) {
    char *folder = path_folder(parcels->path);
    Strings made = {0};
    if (makes_folder) make_folders(folder, &made);
    const bool is_done = write_from(parcels, count, report);
    for (size_t i = made.count; !is_done && i--;) remove(made.items[i]);
    strings_free(&made);
    free(folder);
    return is_done;
}
