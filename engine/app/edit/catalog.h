// Everything in the scene that can be selected, as the Edit tab lists it.
#pragma once

#include "app/edit/selection.h"
#include "app/viewer/fly.h"

typedef struct {
    Item item;
    char *name; // its own, or else one made from what it is
    char *group;
    vec3s position;
} CatalogRow;

typedef struct {
    CatalogRow *rows; // by kind, then by index
    int *matches;     // the rows that pass the filter
    int first[ITEM_KINDS + 1];
    int match_count;
    char filter[128];
    unsigned layout; // the document's, when the rows were made
    unsigned opened;
} Catalog;

// Lists the items again if they may have changed, and keeps the selection on the same ones as their indices move.
void catalog_update(Catalog *catalog, const Document *document, Selection *selection, bool is_dragging);
void catalog_filter(Catalog *catalog);
const CatalogRow *catalog_row(const Catalog *catalog, Item item); // NULL if there is no such item
const char *kind_name(ItemKind kind);                             // such as "lamp"
void catalog_free(Catalog *catalog);
