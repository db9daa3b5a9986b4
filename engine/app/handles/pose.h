// Reads and writes where an item is and which way it points. What is written is rounded to what a hand can mean.
#pragma once

#include "app/viewer/viewer.h"

static inline bool is_solid(Item item) { return item.kind == ITEM_OBJECT || item.kind == ITEM_VOLUME; }
static inline bool has_place(Item item) { return item.kind >= ITEM_LAMP; }
static inline bool has_direction(const Pose *pose) { return !glms_vec3_eq(pose->direction, 0); }

bool is_solid_selected(const Selection *selection);
Item carrier_of(const Viewer *viewer, Item item); // the lamp that an emitter rides on, if any
vec3s position_of(const Viewer *viewer, Item item);
Pose pose_of(const Viewer *viewer, Item item);
mat4s orientation_of(const Pose *pose);

float rounded_to(float value, float step);
float decade_below(float value); // the largest power of ten that is no more than it
void move_item(Viewer *viewer, Item item, vec3s position);
void direct_item(Viewer *viewer, Item item, vec3s direction);
void orient_item(Viewer *viewer, Item item, mat4s orientation);
void scale_item(Viewer *viewer, Item item, vec3s scale);
