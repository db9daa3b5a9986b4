// A warning about a model whose lights are in other units than its scene's.
#pragma once

#include "scene/scene.h"

// Judges each model once, when the scene first holds it, so this is cheap to call after any edit.
void light_advice_give(Scene *scene, const Report *report);
