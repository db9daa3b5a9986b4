// The things in a scene that can be selected, and which of them are.
#pragma once

#include <stdbool.h>

typedef enum {
    ITEM_NONE,
    ITEM_SUN,
    ITEM_AMBIENT,
    ITEM_LAMP,
    ITEM_OBJECT,
    ITEM_EMITTER,
    ITEM_VOLUME,
    ITEM_KINDS
} ItemKind;

typedef struct {
    ItemKind kind;
    int index; // in its list; 0 for the sun and the ambient light
} Item;

typedef struct {
    char text[96];
} ItemPath;

static inline bool is_same_item(Item a, Item b) { return a.kind == b.kind && a.index == b.index; }

const char *item_list(ItemKind kind);           // such as "lamps", or "sun"
ItemPath item_path(Item item, const char *key); // an empty key gives the item itself
Item item_at(const char *path);                 // the item that a path with an index starts with, if any

enum { MOST_SELECTED = 1024 };

typedef struct {
    Item items[MOST_SELECTED]; // the active one, whose settings show, is the last
    int count;
    char material[256]; // that was clicked on the active object; else ""
} Selection;

// The selected objects and volumes, as HrFrame.outlined takes them.
typedef struct {
    ItemPath paths[MOST_SELECTED];
    const char *list[MOST_SELECTED + 1];
} Outlined;

const char *const *selection_outlined(const Selection *selection, Outlined *outlined);

Item selection_active(const Selection *selection); // of ITEM_NONE if there is none
bool selection_has(const Selection *selection, Item item);
void selection_set(Selection *selection, Item item); // ITEM_NONE empties it
void selection_toggle(Selection *selection, Item item);
