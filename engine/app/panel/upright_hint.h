// The offer, over the picture, to stand up a room that lies on its side.
#pragma once

#include "app/viewer/viewer.h"

// Takes the click if it is on the offer, so draw it before whatever else would.
void upright_hint_draw(Viewer *viewer, Pointer pointer);
