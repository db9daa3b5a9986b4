// Editors for settings, chosen and explained by the table of settings.
#pragma once

#include "app/panel/fader.h"

// `pattern` is the setting's path in the table, such as "lamps.*.range", and `path` the one to edit.
// Fills in the fader's range and tooltip. Returns whether it was pressed or changed.
bool setting_fader(Viewer *viewer, const char *pattern, const char *path, Fader fader);

// Like setting_editors, without the keys and groups in a list that ends with NULL.
void setting_editors_except(Viewer *viewer, const char *pattern, const char *path, const char *const *keys);

// Every setting of a group or an item, such as "render", or "lamps.*" and "lamps.3".
void setting_editors(Viewer *viewer, const char *pattern, const char *path);

// One of them, by its key.
void setting_editor_for(Viewer *viewer, const char *pattern, const char *path, const char *key);
