// Everything in the picture that the pointer can hold. It takes a press by setting `input.drag`.
#pragma once

#include "app/viewer/viewer.h"

void handles_draw(Viewer *viewer);
void handles_perform(Viewer *viewer, Action action);
// Escape gives up a drag or an aim. Other keys wait for a drag to end, since they could take away what it holds.
bool handles_take_key(Viewer *viewer, SDL_Keycode key);
