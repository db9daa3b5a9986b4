// The sizes, indices and constants that the engine and the shaders must agree on.
#pragma once

#include "interop/language.h"

// clang-format off

// Where a vertex's attributes are. GLSL 3.30 takes only a literal for a location.
#define ATTRIBUTE_POSITION 0
#define ATTRIBUTE_NORMAL 1
#define ATTRIBUTE_UVS 2
#define ATTRIBUTE_TANGENT 3
#define ATTRIBUTE_COLOR 4
#define ATTRIBUTE_INSTANCE_ROWS 5   // three rows of its transform
#define ATTRIBUTE_INSTANCE_VALUES 8 // three vectors, to which each pass gives its own meaning
#define ATTRIBUTE_COUNT 11

BEGIN_ENUM
    TILE_SHIFT = 3,         // lamps are culled in tiles of pixels
    TILE = 1 << TILE_SHIFT,
    SUN_CASCADES = 6,
    SHADOW_MAP_SLOTS = 64,  // the lamps that have shadow maps at once; those whose light shows most win
    LAYERS_PER_SLOT = 6,    // the faces of a cube, or the maps of a frustum
    FRUSTUM_COLUMNS = 3,
    FRUSTUM_ROWS = 2,
    SPOKE_SET = 4,          // a soft shadow's spokes come in evenly spaced sets
    OWN_SLABS = 3,          // the nearest volumes have a slab each, and all others share one
    RAMP_STOPS = 9,
    MASK_BLOCK_SHIFT = 6,   // a shadow mask is kept in square blocks of tiles
    MASK_BLOCK = 1 << MASK_BLOCK_SHIFT,
    MASK_SUN = 0,           // its first light
    MASK_IS_VALUE = 1 << 30 // on a word of it that is no offset, but the roots of red, green and blue in 10 bits each
END_ENUM(Sizes);

CONSTANT float LAMP_NEAR_SHARE = 1e-4F; // a shadow map's near plane, as a share of the lamp's range
CONSTANT float WIDEST_LAMP_BLUR = 0.7F; // half of a penumbra's width, over its distance from the lamp

// The texels of a PackedLamp.
BEGIN_ENUM
    LAMP_PLACE = 0, // position, 1 / range
    LAMP_COLOR = 1, // colour, specular
    LAMP_CONE = 2,  // axis, offset
    LAMP_KIND = 3,  // inverse square, first shadow layer, the cone's outer cosine, its light in the shadow mask
    LAMP_TEXELS = 4
END_ENUM(LampTexel);

// The values behind a pixel. The first five are the HrTerms.
BEGIN_ENUM
    LAYER_LAMP = 0,
    LAYER_AMBIENT = 1,
    LAYER_SUN = 2,
    LAYER_SPECULAR = 3,
    LAYER_EMISSIVE = 4,
    LAYER_TOTAL = 5,
    LAYER_LIGHT = 6,
    LAYER_DIFFUSE = 7,
    LAYER_NORMAL = 8,
    LAYER_POSITION = 9, // relative to the eye
    LAYER_REFLECTANCE = 10,
    LAYER_DEPTH = 11,
    LAYER_THICKNESS = 12,
    LAYER_LAMP_COUNT = 13,
    LAYER_BOUNCE = 14
END_ENUM(Layer);

// How a view shows its layer.
BEGIN_ENUM
    STYLE_RAMP = 0,
    STYLE_LIGHT = 1,
    STYLE_COLOR = 2,
    STYLE_DIRECTION = 3,
    STYLE_STOPS = 4, // a band for each stop, with 1, where linear mode clips, in the seventh
    STYLE_DEPTH = 5
END_ENUM(ViewStyle);

// The layers of the probes of bounce light.
BEGIN_ENUM
    PROBE_PLANES = 0,
    PROBE_SUM = 1,
    PROBE_GRADIENT = 2,
    PROBE_AMBIENT = 3,
    PROBE_LAMP = 4,
    PROBE_SUN = 5,
    PROBE_GLOW = 6,
    PROBE_BOUNCED = 7,
    PROBE_LAYERS = 8
END_ENUM(ProbeLayer);

// The layers of the probes of reflections. Those from MIRROR_LIT on follow the faders. The glow follows the mutes and
// what lies in between.
BEGIN_ENUM
    MIRROR_PLANES = PROBE_PLANES,
    MIRROR_COLOR = 1,
    MIRROR_GLOW = 2,
    MIRROR_LIT = 3,
    MIRROR_SKY = 4,
    MIRROR_LAYERS = 5
END_ENUM(MirrorLayer);

// clang-format on
