// A glTF file's bytes: buffers from every form of URI, and views into them, checked and decompressed.
#pragma once

#include "import/gltf/json.h"

// These two give up if the view is missing or damaged. Any thread may call them.
Bytes gltf_view(Gltf *gltf, const json_t *index);
Bytes gltf_view_of(Gltf *gltf, GltfItem view);

// False if it is not a data URI. Its content ends at the first character that does not belong in it.
bool gltf_data_uri(const char *uri, Bytes *content);
