// Undo and redo, with the look that is on following what they do to the looks.
#pragma once

#include "app/viewer/viewer.h"

void undo_or_redo(Viewer *viewer, bool undo);
