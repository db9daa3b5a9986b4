// Named looks, as the commands and the window ask for them.
#pragma once

#include "app/console.h"

int find_mode(const char *name);                 // in MODE_NAMES; -1 for NULL and for anything else
int find_look(HrScene *scene, const char *name); // likewise, among the scene's looks

// The text for HrFrame.look, for the caller to free. Each part may be NULL; `calibration` is YAML.
char *describe_look(const char *name, const char *mode, const char *calibration);

json_t *calibration_in_look(HrScene *scene, const char *name); // NULL is the scene's own

// Prints what is wrong with --look or --compare.
Exit check_look_options(HrScene *scene, const Options *options);
