// Images as PNG or JPEG, and the textures that read them.
#pragma once

#include "content/model.h"
#include "export/gltf/file.h"

typedef enum { IMAGE_OF_COLORS, IMAGE_OF_NUMBERS, IMAGE_OF_HEIGHTS } ImageContent;

// Floats are cut off at 1, and heights become normals.
int glb_image(Glb *glb, const Image *image, ImageContent content);

// Sets `key` to a reference to the map, and returns that; NULL if the material has no such map.
json_t *glb_set_map(Glb *glb, json_t *owner, const char *key, const MaterialState *state, MapKind kind);
