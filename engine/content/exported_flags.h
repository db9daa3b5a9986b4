// The flags of a material that glTF has no place for. Our exports keep them in their extras, under these keys.
#pragma once

#include "content/model.h"

static const struct {
    const char *key;
    MaterialFlag flag;
} EXPORTED_FLAGS[] = {{"rough_metal", MATERIAL_ROUGH_METAL},
                      {"specular_in_red", MATERIAL_SPECULAR_IN_RED},
                      {"set_reflectance", MATERIAL_SET_REFLECTANCE},
                      {"uses_alpha", MATERIAL_USES_ALPHA}};
