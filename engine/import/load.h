// The way in to this folder: files to models and images.
#pragma once

#include "content/assets.h"

// An AssetLoader.
void load_assets(const char *folder, Asset *assets, size_t count, Report *report);

// Whether a file given in place of a scene is a model, going by its name.
bool is_model_path(const char *path);
