// Makes spots of the selected lamps, and points them or the sun at a place in the picture.
#pragma once

#include "app/viewer/viewer.h"

static inline bool can_be_aimed(Item item) { return item.kind == ITEM_LAMP || item.kind == ITEM_SUN; }

void switch_spots(Viewer *viewer);
void aim_selection(Viewer *viewer, Point pointer);
