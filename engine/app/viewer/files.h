// Saving, opening, reloading and quitting. Whatever would lose edits, here or on disk, asks first.
#pragma once

#include "app/viewer/viewer.h"

void files_perform(Viewer *viewer, Action action);
bool files_watch(Viewer *viewer); // returns whether anything changed
void show_dialog(Viewer *viewer, DialogKind kind);
