// From a parsed document to a usable scene: the checks that need more than one item, or a file.
#pragma once

#include "scene/scene.h"

// Reads the document's tree into `data`, then links it.
bool scene_read(Scene *scene, Report *report);

// Loads the files that the scene names, checks references and limits, and gathers what its models bring.
bool scene_link(Scene *scene, Report *report);

// Counts those that are switched on.
size_t scene_shadowed_lamps(const Scene *scene);

// Warns each time that their number rises past the limit. Linking does this too.
void scene_check_shadows(Scene *scene, Report *report);

// Warns, once each, of the lamps that looks name and the scene lacks.
void scene_check_looks(Scene *scene, Report *report);
