// What ties one key to another: each section's `finish`.
#pragma once

#include "yaml/document.h"

bool admit_version(const Diagnostics *diagnostics, const Node *root);

void finish_camera(const Diagnostics *diagnostics, void *item);
void finish_background(const Diagnostics *diagnostics, void *item);
void finish_orbit(const Diagnostics *diagnostics, void *item);
void finish_lamp(const Diagnostics *diagnostics, void *item);
void finish_material(const Diagnostics *diagnostics, void *item);
void finish_named_material(const Diagnostics *diagnostics, void *item);
void finish_object(const Diagnostics *diagnostics, void *item);
void finish_volume(const Diagnostics *diagnostics, void *item);
void finish_emitter(const Diagnostics *diagnostics, void *item);
