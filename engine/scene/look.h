// How one picture of a scene is lit and shown: the scene's `render` and `calibration` or a frame's stand-ins for them,
// and the lights that the frame leaves out.
#pragma once

#include "scene/named_look.h"

typedef struct {
    const Scene *scene;
    RenderSettings render;
    Calibration calibration;
    Index gain_by_group;
    uint64_t groups_key; // differs whenever a gain does
    Node *overrides;
    bool owns_groups;
    const bool *muted_lamps; // one for each lamp; may be NULL
    unsigned muted_terms;    // a bit for each HrTerm
    bool mutes_sun;
    size_t selected_lamp; // whose traced light is kept apart; SIZE_MAX for none
} Look;

// The named look that a frame's `look` or `compare` asks for, by its name alone or by the key `look`; else NULL.
bool look_find(const Scene *scene, const char *text, const NamedLook **found, Report *report);

// `scene` is already in that named look. `yaml` may be NULL. Free the look even on failure, and before the scene
// changes.
bool look_read(Look *look, const Scene *scene, const char *yaml, Report *report);
void look_free(Look *look);

float look_group_gain(const Look *look, const char *group);
Composite look_composite(const Look *look);

static inline bool look_mutes_lamp(const Look *look, size_t lamp) {
    return look->muted_lamps && look->muted_lamps[lamp];
}
static inline bool look_mutes_term(const Look *look, HrTerm term) { return look->muted_terms >> term & 1; }

// The first differs whenever a group's gain or a lamp's mute does, and the second whenever anything does.
uint64_t look_gains_key(const Look *look);
uint64_t look_key(const Look *look);

static inline bool look_is_traced(const Look *look) { return look->render.bounce || look->render.reflections; }
