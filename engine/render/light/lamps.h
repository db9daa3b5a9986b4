// The scene's lamps at one time and in one look, in the form that the shaders read.
#pragma once

#include "render/light/lamp_shadows.h"
#include "render/light/traced_shadows.h"

typedef struct {
    vec3s position;
    float inverse_range;
    vec3s color; // with every gain multiplied in; black for a lamp that is off
    float specular;
    vec3s cone_axis; // the share of the light is cone_falloff(dot(toward the lamp, cone_axis) + cone_offset)
    float cone_offset;
    float inverse_square;
    float shadow_layer; // -1 for none
    float cone_cosine;  // of the outer angle, for culling
    float mask_light;   // which of the shadow mask's; 0 for none
} PackedLamp;

_Static_assert(offsetof(PackedLamp, color) == LAMP_COLOR * sizeof(vec4s) &&
                   offsetof(PackedLamp, cone_axis) == LAMP_CONE * sizeof(vec4s) &&
                   offsetof(PackedLamp, inverse_square) == LAMP_KIND * sizeof(vec4s) &&
                   sizeof(PackedLamp) == LAMP_TEXELS * sizeof(vec4s),
               "the shaders read it by LampTexel");

// Each has its own loop in the shader, from the cheapest to the dearest.
typedef enum { LAMP_PLAIN, LAMP_SHAPED, LAMP_SHADOWED, LAMP_CLASSES } LampClass;

typedef struct {
    PackedLamp *items; // with the next two, an ARRAY
    size_t count;
    size_t capacity;
    uint64_t key; // of what they hold
} PackedLamps;

void packed_lamps_rekey(PackedLamps *lamps); // after any change

typedef struct {
    PackedLamps all; // in the scene's order
    uint64_t key;
} Lamps;

const PackedLamps *lamps_pack(Lamps *packed, const Frame *frame, const Look *look, const LampShadows *shadows,
                              const TracedShadows *traced); // `traced` may be NULL
void lamps_free(Lamps *lamps);

static inline float lamp_range(const PackedLamp *lamp) { return 1 / lamp->inverse_range; }

static inline bool lamp_is_spot(const PackedLamp *lamp) { return lamp->cone_cosine > -2; }

static inline LampClass lamp_class(const PackedLamp *lamp) {
    return lamp->shadow_layer >= 0 || lamp->mask_light > 0  ? LAMP_SHADOWED
           : lamp_is_spot(lamp) || lamp->inverse_square > 0 ? LAMP_SHAPED
                                                            : LAMP_PLAIN;
}
