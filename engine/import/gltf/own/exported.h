// The scene that one of our own exports holds.
#pragma once

#include "base/text.h"

// Gives the text of a scene that lies beside the file and names its pieces. False if the file is any other model.
bool exported_scene(const char *path, Text *text);
