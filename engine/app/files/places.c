#include "app/files/places.h"

#include "app/console.h"
#include "app/system/folders.h"
#include "app/system/paths.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

const char *name_in(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *extension_in(const char *path) {
    const char *dot = strrchr(name_in(path), '.');
    return dot ? dot + 1 : "";
}

char *folder_of(const char *path) {
    char *given = format_text("%.*s.", (int)(name_in(path) - path), path);
    char *plain = path_resolve(given);
    const char *found = plain ? plain : given;
    char *folder = format_text("%s/", strcmp(found, "/") != 0 ? found : "");
    free(plain);
    free(given);
    return folder;
}

char *full_path(const char *path) {
    char *folder = folder_of(path);
    char *full = format_text("%s%s", folder, name_in(path));
    free(folder);
    return full;
}

char *path_from(const char *folder, const char *path) {
    char *full = full_path(path);
    size_t shared = 0;
    for (size_t i = 0; folder[i] && folder[i] == full[i]; i++)
        if (folder[i] == '/') shared = i + 1;
    char *way = format_text("%s", full + shared);
    for (const char *slash = strchr(folder + shared, '/'); slash; slash = strchr(slash + 1, '/')) {
        char *longer = format_text("../%s", way);
        free(way);
        way = longer;
    }
    free(full);
    return way;
}

char *state_path(const char *folder, const char *name) {
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    char *place = state && *state == '/' ? format_text("%s/headroom/%s", state, folder)
                                         : format_text("%s/.local/state/headroom/%s", home ? home : "", folder);
    folders_create(place);
    char *path = format_text("%s/%s", place, name);
    free(place);
    return path;
}

char *state_path_for(const char *folder, const char *file) {
    char *plain = path_resolve(file);
    if (!plain) plain = full_path(file);
    char name[24];
    snprintf(name, sizeof name, "%016" PRIx64, fingerprint(plain));
    free(plain);
    return state_path(folder, name);
}

// FNV-1a.
static const uint64_t NO_BYTES = 0xcbf29ce484222325;
static uint64_t with_byte(uint64_t hash, int byte) { return (hash ^ (uint8_t)byte) * 0x100000001b3; }

uint64_t fingerprint(const char *text) {
    uint64_t hash = NO_BYTES;
    while (*text) hash = with_byte(hash, *text++);
    return hash;
}

uint64_t file_fingerprint(const char *path) {
    uint64_t hash = NO_BYTES;
    FILE *file = path_is_file(path) ? fopen(path, "rb") : NULL;
    if (!file) return hash;
    for (int byte = getc(file); byte != EOF; byte = getc(file)) hash = with_byte(hash, byte);
    fclose(file);
    return hash;
}
