#include "app/files/browser.h"

#include "app/files/memory.h"
#include "app/files/places.h"
#include "app/system/paths.h"
#include "app/system/text.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    FileKind kind;
    const char *extensions[24];
} KINDS[] = {
    {FILE_SCENE, {"yaml", "yml", "json"}},
    {FILE_MODEL, {"gltf", "glb", "obj",     "fbx",  "dae", "ply", "stl", "3ds", "blend", "x",   "off", "lwo",
                  "md2",  "md3", "md5mesh", "ms3d", "3mf", "x3d", "ifc", "b3d", "iqm",   "ase", "dxf"}},
    {FILE_IMAGE, {"hdr", "exr", "png", "jpg", "jpeg", "tga", "bmp", "webp"}},
};

FileKind file_kind(const char *path) {
    for (int i = 0; i < COUNT_OF(KINDS); i++)
        for (const char *const *extension = KINDS[i].extensions; *extension; extension++)
            if (same_ignoring_case(*extension, extension_in(path))) return KINDS[i].kind;
    return FILE_OTHER;
}

static void keep_kinds(Listing *listing, unsigned kinds) {
    int kept = 0;
    for (int i = 0; i < listing->count; i++) {
        const Entry entry = listing->entries[i];
        if (entry.is_folder || file_kind(entry.name) & kinds)
            listing->entries[kept++] = entry;
        else
            free(entry.name);
    }
    listing->count = kept;
}

static void fill_name(Browser *browser, const char *name) {
    snprintf(browser->name, sizeof browser->name, "%s", name);
    browser->fillings++;
    browser->takes_focus = true;
}

static void go_beside(Browser *browser, const char *path) {
    char *folder = folder_of(path);
    snprintf(browser->folder, sizeof browser->folder, "%s", folder);
    listing_free(&browser->listing);
    browser->problem[0] = '\0';
    if (!folder_list(folder, &browser->listing))
        snprintf(browser->problem, sizeof browser->problem, "This folder cannot be read: %s", strerror(errno));
    keep_kinds(&browser->listing, browser->kinds);
    browser->takes_focus = true;
    free(folder);
}

void browser_start(Browser *browser, const char *path, unsigned kinds, bool is_saving) {
    browser->kinds = kinds;
    browser->is_saving = is_saving;
    listing_free(&browser->recent);
    browser->recent = recent_files();
    keep_kinds(&browser->recent, kinds);
    go_beside(browser, path);
    fill_name(browser, is_saving ? name_in(path) : "");
}

typedef struct {
    Browser *browser;
    char *clicked; // a path, which ends in a slash if it is a folder's
} Rows;

static bool draw_row(const char *text, Ink ink, bool is_chosen) {
    ui_push_id(text);
    const Touch touch = ui_area("row", 0, ui_row_height());
    ui_pop_id();
    Rect rect = touch.rect;
    if (is_chosen || touch.hovered) ui_fill(rect, is_chosen ? INK_LEVEL : INK_RAISED, 3);
    rect.x += ui_spacing();
    ui_write(rect, ink, text);
    return touch.pressed;
}

static void draw_entry(void *user, int row) {
    Rows *rows = user;
    const Browser *browser = rows->browser;
    const Entry entry = row ? browser->listing.entries[row - 1] : (Entry){(char[]){".."}, true, 0};
    char *text = format_text("%s%s", entry.name, entry.is_folder ? "/" : "");
    if (draw_row(text, entry.is_folder ? INK_RIVAL : INK_TEXT, !strcmp(text, browser->name)))
        rows->clicked = format_text("%s%s", browser->folder, text);
    free(text);
}

// A recent file is chosen from a list that drops down, so that the folder's rows never move.
static char *choose_recent(const Listing *recent) {
    const char **paths = needed(calloc((size_t)recent->count + 2, sizeof *paths));
    paths[0] = recent->count ? "Recent files" : "No recent files";
    for (int i = 0; i < recent->count; i++) paths[i + 1] = recent->entries[i].name;
    int chosen = 0;
    ui_choice("##recent", -1, paths, &chosen);
    free(paths);
    return chosen ? format_text("%s", recent->entries[chosen - 1].name) : NULL;
}

static void draw_name(Browser *browser) {
    char id[32];
    snprintf(id, sizeof id, "##name%u", browser->fillings); // a field that is being typed in holds on to its text
    if (browser->takes_focus) ui_focus_next();
    browser->takes_focus = false;
    ui_field(id, -1, "a name, or a path", browser->name, sizeof browser->name);
    if (*browser->problem) ui_text(INK_ERROR, browser->problem);
}

bool browser_draw(Browser *browser) {
    char *recent = browser->kinds == FILE_IMAGE ? NULL : choose_recent(&browser->recent);
    Rows rows = {browser, recent};
    ui_text(INK_DIM, browser->folder);
    ui_push_id(browser->folder); // each folder keeps its own place
    ui_begin_scroll("entries", fmaxf(fminf(15 * ui_em(), ui_window_size().y - 21 * ui_em()), 3 * ui_em()));
    ui_rows(browser->listing.count + 1, draw_entry, &rows);
    ui_end_scroll();
    ui_pop_id();
    draw_name(browser);
    if (!rows.clicked) return false;
    const char *name = name_in(rows.clicked);
    const bool is_final = recent ? !browser->is_saving : *name && !strcmp(name, browser->name);
    go_beside(browser, rows.clicked);
    if (*name || !browser->is_saving) fill_name(browser, name);
    free(rows.clicked);
    return is_final;
}

// People type paths as they would in a shell, and so also from the folder that the command was started in.
static char *typed_path(const Browser *browser) {
    const char *name = browser->name;
    const char *home = getenv("HOME");
    if (home && name[0] == '~' && (!name[1] || name[1] == '/')) return format_text("%s%s", home, name + 1);
    char *path = format_text("%s%s", *name == '/' ? "" : browser->folder, name);
    if (browser->is_saving || path_exists(path) || !path_exists(name)) return path;
    free(path);
    return format_text("%s", name);
}

bool browser_choose(Browser *browser, char *path, size_t size) {
    char *typed = typed_path(browser);
    const bool is_folder = path_is_folder(typed);
    snprintf(path, size, "%s%s", typed, is_folder ? "/" : "");
    free(typed);
    if (!is_folder) return true;
    go_beside(browser, path);
    fill_name(browser, "");
    return false;
}

void browser_complain(Browser *browser, const char *problem) {
    snprintf(browser->problem, sizeof browser->problem, "%s", problem);
    browser->takes_focus = true;
}

void browser_free(Browser *browser) {
    listing_free(&browser->listing);
    listing_free(&browser->recent);
}
