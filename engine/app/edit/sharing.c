#include "app/edit/sharing.h"

#include <stdlib.h>
#include <string.h>

// Of a placement, only the axes that changed: a new height lines the items up, and does not pile them on one spot.
static void share_numbers(Document *document, const char *from, const char *to, const char *key, Edit edit) {
    float before[3];
    float own[3];
    const bool is_placement = !strcmp(key, ".position") || !strcmp(key, ".rotation") || !strcmp(key, ".scale");
    const bool goes_by_axis = is_placement && edit.count == 3 && numbers_at(document, from, before, 3) == 3 &&
                              numbers_at(document, to, own, 3) == 3;
    for (int i = 0; goes_by_axis && i < 3; i++)
        if (edit.numbers[i] != before[i]) own[i] = edit.numbers[i];
    edit_numbers(document, to, goes_by_axis ? own : edit.numbers, edit.count);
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

static void share(Document *document, const char *path, Edit edit) {
    const Selection *selection = document->sharers;
    const Item active = selection_active(selection);
    const ItemPath prefix = item_path(active, "");
    const size_t length = strlen(prefix.text);
    if (strncmp(path, prefix.text, length) != 0 || path[length] != '.' || !strcmp(path + length, ".name")) return;
    const char *key = path + length;
    for (int i = 0; i < selection->count - 1; i++) {
        const Item item = selection->items[i];
        char *other = format_text("%s%s", item_path(item, "").text, key);
        if (takes(document, active, item, key, other)) {
            if (edit.numbers)
                share_numbers(document, path, other, key, edit);
            else if (edit.text)
                edit_text(document, other, edit.text);
            else
                edit_yaml(document, other, edit.yaml);
        }
        free(other);
    }
}

void share_edits(Document *document, const Selection *selection) {
    document->sharers = selection;
    document->before_edit = selection ? share : NULL;
}
