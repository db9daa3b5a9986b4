// OpenGL's functions, and the extensions that the driver has beyond version 3.3.
#pragma once

#include <stdbool.h>

typedef enum {
    EXTENSION_ANISOTROPIC_FILTER,
    EXTENSION_CLIP_CONTROL,
    EXTENSION_DEBUG,
    EXTENSION_DEPTH_BOUNDS_TEST,
    EXTENSION_DRAW_BUFFERS_BLEND,
    EXTENSION_ES3_COMPATIBILITY,
    EXTENSION_PACK_INVERT,
    EXTENSION_POLYGON_OFFSET_CLAMP,
    EXTENSION_SAMPLE_SHADING,
    EXTENSION_SEPARATE_SHADER_OBJECTS,
    EXTENSION_TRANSFORM_FEEDBACK2,
    EXTENSION_VIEWPORT_ARRAY,
    EXTENSION_COUNT
} Extension;

// For the current context, which must be of version 3.3 or later.
bool extensions_load(void);

// Use this and not GLEW's flags. A host that sets glewExperimental turns those on for whatever has an entry point.
bool driver_has(Extension extension);
