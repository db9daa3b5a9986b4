#include "import/locate.h"

#include "base/encoding.h"
#include "system/file.h"

#include <ctype.h>
#include <string.h>

// Of several that match, the first in byte order, so that the choice is the same on every machine.
static char *entry_ignoring_case(const char *folder, const char *name) {
    char *found = NULL;
    Strings names = folder_list(folder);
    for (size_t i = 0; i < names.count; i++) {
        const char *entry = names.items[i];
        if (!same_ignoring_case(entry, name) || (found && strcmp(path_name(found), entry) < 0)) continue;
        free(found);
        found = path_join(folder, entry);
    }
    strings_free(&names);
    return found;
}

static char *find_ignoring_case(const char *folder, const char *path) {
    char *parts = string_copy(path);
    char *at = string_copy(path[0] == '/' ? "/" : folder);
    for (char *rest = parts; at && *(rest += strspn(rest, "/"));) {
        const char *part = rest;
        rest += strcspn(rest, "/");
        if (*rest) *rest++ = '\0';
        char *next = strcmp(part, ".") ? path_join(at, part) : string_copy(at);
        if (!path_exists(next)) {
            free(next);
            next = entry_ignoring_case(at, part);
        }
        free(at);
        at = next;
    }
    free(parts);
    if (at && file_exists(at)) return at;
    free(at);
    return NULL;
}

static char *with_slashes(const char *written, bool unescape) {
    Text path = {0};
    text_add(&path, "");
    for (const char *c = strncmp(written, "file://", 7) ? written : written + 7; *c; c++) {
        char letter = *c == '\\' ? '/' : *c;
        if (unescape && *c == '%' && isxdigit((unsigned char)c[1]) && isxdigit((unsigned char)c[2])) {
            letter = (char)strtol((char[]){c[1], c[2], 0}, NULL, 16);
            c += 2;
        }
        if (letter && letter != '"') text_append(&path, &letter, 1);
    }
    char *utf8 = encoding_to_utf8(path.items);
    array_free(&path);
    return utf8;
}

char *locate_file(const char *folder, const char *written) {
    char *found = path_join(folder, written);
    if (file_exists(found)) return found;
    free(found);
    found = NULL;
    for (int unescape = 0; unescape < 2 && !found; unescape++) {
        char *path = with_slashes(written, unescape);
        found = find_ignoring_case(folder, path);
        free(path);
    }
    return found;
}

char *locate_nearby(const Strings *folders, const char *written) {
    static const char *const NEARBY[] = {"",
                                         "textures/",
                                         "texture/",
                                         "tex/",
                                         "images/",
                                         "maps/",
                                         "materials/",
                                         "materials/textures/",
                                         "../textures/",
                                         "../tex/",
                                         "../images/",
                                         "../maps/",
                                         "../materials/textures/",
                                         "../"};
    char *found = NULL;
    for (size_t i = 0; i < folders->count && !found; i++) found = locate_file(folders->items[i], written);
    for (size_t near = 0; near < COUNT_OF(NEARBY) && !found; near++) {
        for (const char *tail = written; *tail && !found; tail += strcspn(tail, "/\\")) {
            tail += strspn(tail, "/\\");
            char *path = string_printf("%s%s", NEARBY[near], tail);
            for (size_t i = 0; i < folders->count && !found; i++) found = locate_file(folders->items[i], path);
            free(path);
        }
    }
    return found;
}

const char *written_file_name(const char *path) {
    const char *backslash = strrchr(path, '\\');
    return path_name(backslash ? backslash + 1 : path);
}
