// The handles that move, turn and scale the selection. They stand on the active item.
#pragma once

#include "app/handles/drag.h"
#include "app/handles/painter.h"

bool tool_suits(Tool tool, Item item, const Pose *pose);
Tool tool_for(const Viewer *viewer, Item item, const Pose *pose); // the chosen one if it suits; else the one that moves
void gizmo_paint(Painter *painter, Item item, const Pose *pose);
void gizmo_drag(Viewer *viewer, const Drag *drag);
