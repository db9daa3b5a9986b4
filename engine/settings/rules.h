// What ties one key to another: each section's `finish`.
#pragma once

#include "yaml/document.h"

bool admit_version(const Critic *critic, const Node *root);

void finish_camera(const Critic *critic, void *item);
void finish_background(const Critic *critic, void *item);
void finish_orbit(const Critic *critic, void *item);
void finish_lamp(const Critic *critic, void *item);
void finish_material(const Critic *critic, void *item);
void finish_named_material(const Critic *critic, void *item);
void finish_object(const Critic *critic, void *item);
void finish_volume(const Critic *critic, void *item);
void finish_emitter(const Critic *critic, void *item);
