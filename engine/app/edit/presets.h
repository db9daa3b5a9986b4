// What the Add menu offers, written to suit the scene's scale.
#pragma once

#include "app/viewer/viewer.h"

typedef struct {
    const char *name;
    ItemKind kind;
    float clearance; // from the surface that it is put on, in metres
    const char *help;
} PresetInfo;

extern const PresetInfo PRESETS[PRESET_COUNT];

typedef struct {
    vec3s position;
    vec3s normal; // of the surface there
    float metre;  // see scene_metre
} Site;

// Returns an item of ITEM_NONE if the scene refuses it. Ground fog finds its own position.
Item preset_add(Viewer *viewer, Preset preset, Site site);

// The first of "torch 1", "torch 2" and so on that no item of that kind has.
void give_free_name(Document *document, Item item, const char *stem);
