// From a path such as "lamps.porch.range" to the value in effect, and to the place in the tree where it is written.
#pragma once

#include "scene/scene.h"

// One level of the tree: a key, a name or an index.
typedef struct {
    const char *key; // NULL for an index
    size_t index;
    bool is_name;
    const Section *section; // of the struct that this step arrives at, if it does
    const void *imported;   // a model's sun or camera, which must be written out before it can be changed
} Step;

// A material or a clip of a model.
typedef struct {
    Entry entry;
    float duration;
} ModelItem;

typedef struct {
    Step steps[8];
    size_t step_count;
    const Setting *setting; // for an item, its list
    bool is_item;
    const void *field;
    const Entry *owner; // the struct that holds the field
    unsigned effects;
    char *new_name;
    void *blank;          // stands in for a missing item
    const Object *lister; // set at a list whose items are those of this object's model
    ARRAY(ModelItem) listed;
    bool is_read_only;
    char *outer_name; // the same two, of a new look that holds a new item
    void *outer_blank;
} Place;

// With `may_create`, a map's unknown name is a new item. Free the place even on failure.
bool path_resolve(const Scene *scene, const char *path, bool may_create, Place *place, Report *report);
void place_free(Place *place);
char *path_quote(const char *name); // as a part of a path that can mean nothing else; for the caller to free

// For a list or map, with what models bring.
size_t place_item_count(const Scene *scene, const Place *place);
const Entry *place_item(const Scene *scene, const Place *place, size_t index);
