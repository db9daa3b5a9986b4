// The `render` and `calibration` that one picture is made with: the scene's, or a frame's stand-ins for them.
#pragma once

#include "scene/named_look.h"

typedef struct {
    RenderSettings render;
    Calibration calibration;
    Index gain_by_group;
    uint64_t groups_key; // differs whenever a gain does
    Node *overrides;
    bool owns_groups;
} Look;

// The named look that a frame's `look` or `compare` asks for, by its name alone or by the key `look`; else NULL.
bool look_find(const Scene *scene, const char *text, const NamedLook **found, Report *report);

// `scene` is already in that named look. `yaml` may be NULL. Free the look even on failure, and before the scene
// changes.
bool look_read(Look *look, const Scene *scene, const char *yaml, Report *report);
void look_free(Look *look);

float look_group_gain(const Look *look, const char *group);
Composite look_composite(const Look *look);

// Mixes all that the look says into a key. NULL is allowed.
uint64_t look_key(uint64_t seed, const Look *look);
