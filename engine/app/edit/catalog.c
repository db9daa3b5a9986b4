#include "app/edit/catalog.h"

#include <stdlib.h>
#include <string.h>

const char *kind_name(ItemKind kind) {
    static const char *const NAMES[ITEM_KINDS] = {"", "sun", "ambient", "lamp", "object", "emitter", "volume"};
    return NAMES[kind];
}

static int count_in_scene(const Document *document, ItemKind kind) {
    return kind >= ITEM_LAMP ? hr_scene_count(document->scene, item_list(kind), NULL) : kind != ITEM_NONE;
}

static int count_listed(const Catalog *catalog, ItemKind kind) {
    return catalog->first[kind + 1] - catalog->first[kind];
}

const CatalogRow *catalog_row(const Catalog *catalog, Item item) {
    const bool exists = item.index >= 0 && item.index < count_listed(catalog, item.kind);
    return exists ? &catalog->rows[catalog->first[item.kind] + item.index] : NULL;
}

static char *name_to_show(const Document *document, Item item) {
    if (item.kind < ITEM_LAMP) return format_text("%s", kind_name(item.kind));
    const char *name = hr_scene_name(document->scene, item_list(item.kind), item.index, NULL);
    if (name && *name) return format_text("%s", name);
    if (item.kind != ITEM_OBJECT) return format_text("%s %d", kind_name(item.kind), item.index);
    const char *model = text_at(document, item_path(item, "model").text);
    if (*model) return format_text("%s", strrchr(model, '/') ? strrchr(model, '/') + 1 : model);
    return format_text("%s %d", text_at(document, item_path(item, "shape").text), item.index);
}

static CatalogRow read_row(const Document *document, Item item) {
    CatalogRow row = {.item = item, .name = name_to_show(document, item)};
    row.group = format_text("%s", item.kind == ITEM_LAMP ? text_at(document, item_path(item, "group").text) : "");
    if (item.kind >= ITEM_LAMP) numbers_at(document, item_path(item, "position").text, row.position.raw, 3);
    return row;
}

// Where an old item is now. Adding or removing one moves the indices of others, but not their positions.
static Item follow(const Catalog *catalog, const Catalog *old, Item item) {
    const int growth = count_listed(catalog, item.kind) - count_listed(old, item.kind);
    const CatalogRow *was = catalog_row(old, item);
    if (!was || !growth) return catalog_row(catalog, item) ? item : (Item){ITEM_NONE, 0};
    Item found = {ITEM_NONE, 0};
    for (int moved = 0; moved < 2; moved++) {
        const CatalogRow *row = catalog_row(catalog, (Item){item.kind, item.index + moved * growth});
        if (!row || !glms_vec3_eqv(row->position, was->position)) continue;
        if (!found.kind || !strcmp(row->name, was->name)) found = row->item;
    }
    return found;
}

static bool has_same_counts(const Catalog *catalog, const Document *document) {
    for (ItemKind kind = ITEM_SUN; kind < ITEM_KINDS; kind++)
        if (count_listed(catalog, kind) != count_in_scene(document, kind)) return false;
    return true;
}

void catalog_update(Catalog *catalog, const Document *document, Selection *selection, bool is_dragging) {
    if (catalog->layout == document->layout || (is_dragging && has_same_counts(catalog, document))) return;
    Catalog old = *catalog;
    for (ItemKind kind = ITEM_NONE; kind < ITEM_KINDS; kind++)
        catalog->first[kind + 1] = catalog->first[kind] + count_in_scene(document, kind);
    catalog->rows = needed(calloc((size_t)catalog->first[ITEM_KINDS], sizeof *catalog->rows));
    catalog->matches = needed(calloc((size_t)catalog->first[ITEM_KINDS], sizeof *catalog->matches));
    for (ItemKind kind = ITEM_SUN; kind < ITEM_KINDS; kind++)
        for (int i = 0; i < count_listed(catalog, kind); i++)
            catalog->rows[catalog->first[kind] + i] = read_row(document, (Item){kind, i});
    catalog->layout = document->layout;
    catalog->opened = document->opened;
    int kept = 0;
    for (int i = 0; old.opened == document->opened && i < selection->count; i++) {
        const Item now = follow(catalog, &old, selection->items[i]);
        if (now.kind) selection->items[kept++] = now;
    }
    selection->count = kept;
    if (old.opened != document->opened) *catalog->filter = '\0';
    catalog_free(&old);
    catalog_filter(catalog);
}

void catalog_filter(Catalog *catalog) {
    catalog->match_count = 0;
    for (int i = 0; i < catalog->first[ITEM_KINDS]; i++) {
        const CatalogRow *row = &catalog->rows[i];
        if (strcasestr(row->name, catalog->filter) || strcasestr(row->group, catalog->filter) ||
            strcasestr(item_list(row->item.kind), catalog->filter))
            catalog->matches[catalog->match_count++] = i;
    }
}

void catalog_free(Catalog *catalog) {
    for (int i = 0; i < catalog->first[ITEM_KINDS]; i++) {
        free(catalog->rows[i].name);
        free(catalog->rows[i].group);
    }
    free(catalog->rows);
    free(catalog->matches);
}
