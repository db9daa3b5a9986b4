#include "import/gltf/layers.h"

#include "base/memory.h"

static float top(vec3s v) { return MAX(v.x, MAX(v.y, v.z)); }

static vec3s f0_at(const Layers *layers, vec3s tint, float strength) {
    vec3s f0;
    for (int c = 0; c < 3; c++) f0.raw[c] = MIN(layers->f0.raw[c] * tint.raw[c], 1) * layers->specular * strength;
    return f0;
}

// Converters keep a specular-glossiness material by giving it a huge ior. Diamond, at 0.17, is still a dielectric.
bool layers_hide_metal(const Layers *layers) {
    return top(f0_at(layers, vec3_all(1), 1)) > (layers->is_specular_glossiness ? PLAIN_F0 : 0.2F);
}

// Finds the metalness m and colour d that scatter and mirror as much as the layers do:
//     scattered = d (1 - m)        mirrored = mix(PLAIN_F0, d, m)
static void solve_for_metal(Flat *flat, vec3s f0) {
    const float let_in = (1 - flat->metal) * MIN((1 - top(f0)) / (1 - PLAIN_F0), 1);
    const vec3s scattered = glms_vec3_scale(flat->color, let_in);
    const vec3s mirrored = glms_vec3_lerp(f0, flat->color, flat->metal);
    const float b = top(scattered) + top(mirrored) - 2 * PLAIN_F0;
    const float c = PLAIN_F0 - top(mirrored);
    if (c >= 0) return;
    flat->metal = glm_clamp_zo((sqrtf(b * b - 4 * PLAIN_F0 * c) - b) / (2 * PLAIN_F0));
    for (int i = 0; i < 3; i++)
        flat->color.raw[i] = MIN(scattered.raw[i] + MAX(mirrored.raw[i] - PLAIN_F0 * (1 - flat->metal), 0), 1);
    flat->specular = MIN(flat->specular, 1);
}

// A smooth plain dielectric has a reflectance of 1, which mirrors 0.2. What f0 has above the plain one adds to that.
static float specular_of(vec3s f0) {
    const float mean = (f0.x + f0.y + f0.z) / 3;
    return mean < PLAIN_F0 ? mean / PLAIN_F0 : 1 + (mean - PLAIN_F0) / 0.2F;
}

// Of two glares, the one that is drawn is more like the stronger.
static void add_coat(Flat *flat, float coat, float coat_roughness) {
    const float coat_glare = coat * glm_pow2(1 - coat_roughness);
    if (coat_glare <= 0) return;
    const float dielectric_glare = flat->specular * glm_pow2(1 - flat->roughness);
    const float base_glare = glm_lerp(dielectric_glare, 1 - 0.8F * flat->roughness, flat->metal);
    flat->roughness = glm_lerp(flat->roughness, coat_roughness, coat_glare / (coat_glare + base_glare));
    const float needed = MAX(dielectric_glare, coat_glare) / MAX(glm_pow2(1 - flat->roughness), 1e-6F);
    flat->specular = MIN(needed, MAX(flat->specular, 1));
    flat->metal *= 1 - 0.2F * coat; // a fifth of a smooth dielectric mirrors the coat's 4%, untinted
}

Flat layers_flatten(const Layers *layers, const vec4s texels[LAYER_COUNT]) {
    const vec3s f0 = f0_at(layers, glms_vec3(texels[LAYER_F0]), texels[LAYER_SPECULAR].w);
    Flat flat = {.color = glms_vec3_mul(layers->color, glms_vec3(texels[LAYER_COLOR])),
                 .metal = layers->metal * texels[LAYER_ROUGH_METAL].z,
                 .roughness = layers->is_specular_glossiness ? 1 - (1 - layers->roughness) * texels[LAYER_F0].w
                                                             : layers->roughness * texels[LAYER_ROUGH_METAL].y,
                 .specular = specular_of(f0)};
    if (layers_hide_metal(layers)) solve_for_metal(&flat, f0);
    add_coat(&flat, layers->coat * texels[LAYER_COAT].x, layers->coat_roughness * texels[LAYER_COAT_ROUGHNESS].y);
    return flat;
}
