#include "app/edit/selection.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *item_list(ItemKind kind) {
    static const char *const LISTS[ITEM_KINDS] = {"", "sun", "ambient", "lamps", "objects", "emitters", "volumes"};
    return LISTS[kind];
}

ItemPath item_path(Item item, const char *key) {
    ItemPath path;
    if (item.kind >= ITEM_LAMP)
        snprintf(path.text, sizeof path.text, "%s.%d%s%s", item_list(item.kind), item.index, *key ? "." : "", key);
    else
        snprintf(path.text, sizeof path.text, "%s%s%s", item_list(item.kind), *key ? "." : "", key);
    return path;
}

Item item_at(const char *path) {
    const size_t length = strcspn(path, ".");
    for (ItemKind kind = ITEM_SUN; kind < ITEM_KINDS; kind++) {
        if (strlen(item_list(kind)) != length || strncmp(path, item_list(kind), length) != 0) continue;
        if (kind < ITEM_LAMP) return (Item){kind, 0};
        if (path[length] && strspn(path + length + 1, "0123456789"))
            return (Item){kind, (int)strtol(path + length + 1, NULL, 10)};
    }
    return (Item){ITEM_NONE, 0};
}

Item selection_active(const Selection *selection) {
    return selection->count ? selection->items[selection->count - 1] : (Item){ITEM_NONE, 0};
}

bool selection_has(const Selection *selection, Item item) {
    for (int i = 0; i < selection->count; i++)
        if (is_same_item(selection->items[i], item)) return true;
    return false;
}

void selection_set(Selection *selection, Item item) {
    selection->count = 0;
    selection_toggle(selection, item);
}

void selection_toggle(Selection *selection, Item item) {
    int kept = 0;
    for (int i = 0; i < selection->count; i++)
        if (!is_same_item(selection->items[i], item)) selection->items[kept++] = selection->items[i];
    if (kept == selection->count && item.kind != ITEM_NONE && kept < MOST_SELECTED) selection->items[kept++] = item;
    selection->count = kept;
    *selection->material = 0;
}

const char *const *selection_outlined(const Selection *selection, Outlined *outlined) {
    int count = 0;
    for (const Item *item = selection->items; item < selection->items + selection->count; item++) {
        if (item->kind != ITEM_OBJECT && item->kind != ITEM_VOLUME) continue;
        outlined->paths[count] = item_path(*item, "");
        outlined->list[count] = outlined->paths[count].text;
        count++;
    }
    outlined->list[count] = NULL;
    return outlined->list;
}
