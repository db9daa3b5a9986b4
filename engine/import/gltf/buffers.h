// A glTF file's bytes: buffers from every form of URI, and views into them, checked and decompressed.
#pragma once

#include "import/gltf/json.h"

// Gives up if the view is damaged. Any thread may call it.
Bytes gltf_view_of(Gltf *gltf, GltfItem view);

// False if it is not a data URI. Its content ends at the first character that does not belong in it.
bool gltf_data_uri(const char *uri, Bytes *content);
