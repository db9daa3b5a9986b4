// The state of selecting and adding.
#pragma once

#include "app/edit/catalog.h"

typedef enum {
    PRESET_NONE,
    PRESET_BULB,
    PRESET_TORCH,
    PRESET_SPOT,
    PRESET_FLAME,
    PRESET_SMOKE,
    PRESET_FOG,
    PRESET_BOX,
    PRESET_SPHERE,
    PRESET_CYLINDER,
    PRESET_CONE,
    PRESET_TORUS,
    PRESET_PLANE,
    PRESET_COUNT
} Preset;

typedef struct {
    Catalog catalog;
    // The selection as the frame began. A field that is being typed in must be drawn once more to commit, to these.
    Selection shown;
    Item revealed;  // the last that the list scrolled to
    Preset chosen;  // for ACTION_ADD_PRESET
    Preset placing; // each click on a surface adds one
    int placed_count;
    float metre; // of the presets that are being placed
    bool shows_menu;
    Point menu_at;
} Editor;
