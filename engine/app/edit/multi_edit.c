#include "app/edit/multi_edit.h"

#include <stdlib.h>
#include <string.h>

enum { ALL_PARTS = 7 };

// Of a placement, only the axes that were edited: a new height lines the items up, and does not pile them on one spot.
static void share_with(Document *document, const char *path, const char *key, Edit edit) {
    float own[3];
    const bool is_placement = !strcmp(key, ".position") || !strcmp(key, ".rotation") || !strcmp(key, ".scale");
    if (is_placement && edit.changed && edit.count == 3 && numbers_at(document, path, own, 3) == 3) {
        for (int i = 0; i < 3; i++)
            if (edit.changed >> i & 1) own[i] = edit.numbers[i];
        edit.numbers = own;
    }
    edit_apply(document, path, edit);
}

// An item of another kind takes the settings that it has too. The names of materials and clips belong to one model.
static bool takes(const Document *document, Item active, Item item, const char *key, const char *path) {
    if (item.kind != active.kind) return *text_at(document, path);
    if (strstr(key, ".materials.") != key && strstr(key, ".animation") != key) return true;
    char *model = format_text("%s", text_at(document, item_path(active, "model").text));
    const bool is_same_model = !strcmp(model, text_at(document, item_path(item, "model").text));
    free(model);
    return is_same_model;
}

// The end of a path of the active item, such as ".color". NULL if an edit there goes to no other item.
static const char *shared_key(const Document *document, const char *path) {
    if (!document->sharers || document->sharers->count < 2) return NULL;
    const ItemPath prefix = item_path(selection_active(document->sharers), "");
    const size_t length = strlen(prefix.text);
    const bool is_inside = !strncmp(path, prefix.text, length) && path[length] == '.';
    return is_inside && strcmp(path + length, ".name") != 0 ? path + length : NULL;
}

// Where that key is in another of the selected items, for the caller to free. NULL if the item does not take it.
static char *path_in_sharer(const Document *document, int sharer, const char *key) {
    const Item item = document->sharers->items[sharer];
    char *path = format_text("%s%s", item_path(item, "").text, key);
    if (takes(document, selection_active(document->sharers), item, key, path)) return path;
    free(path);
    return NULL;
}

static void share(Document *document, const char *path, Edit edit) {
    const char *key = shared_key(document, path);
    for (int i = 0; key && i < document->sharers->count - 1; i++) {
        char *other = path_in_sharer(document, i, key);
        if (other) share_with(document, other, key, edit);
        free(other);
    }
}

static unsigned differences(const Document *document, const char *path, const char *other) {
    float numbers[2][3] = {0};
    const int count = numbers_at(document, path, numbers[0], 3);
    if (count != numbers_at(document, other, numbers[1], 3)) return ALL_PARTS;
    unsigned parts = 0;
    for (int i = 0; i < 3; i++) parts |= (unsigned)(numbers[0][i] != numbers[1][i]) << i;
    if (count >= 0 && count <= 3) return count == 1 && parts ? ALL_PARTS : parts;
    char *text = format_text("%s", text_at(document, path));
    parts = strcmp(text, text_at(document, other)) != 0 ? ALL_PARTS : 0;
    free(text);
    return parts;
}

unsigned mixed_parts(const Document *document, const char *path) {
    const char *key = shared_key(document, path);
    unsigned parts = 0;
    for (int i = 0; key && parts != ALL_PARTS && i < document->sharers->count - 1; i++) {
        char *other = path_in_sharer(document, i, key);
        if (other) parts |= differences(document, path, other);
        free(other);
    }
    return parts;
}

void share_edits(Document *document, const Selection *selection) {
    document->sharers = selection;
    document->before_edit = selection ? share : NULL;
}
