// Saving, opening, reloading and quitting. Whatever would lose edits, here or on disk, asks first.
#pragma once

#include "app/viewer/viewer.h"

bool files_open(Viewer *viewer, const char *path, HrError *error);
void files_greet(Viewer *viewer); // offers what was left of the file that has just opened
void files_leave(Viewer *viewer); // on quitting

void files_perform(Viewer *viewer, Action action);
bool files_watch(Viewer *viewer); // returns whether anything changed
void show_dialog(Viewer *viewer, DialogKind kind);
