#include "import/gltf/flatten.h"

#include "system/threads.h"

#include <string.h>

// Past the budget, which many materials that share large maps could reach, the rest are computed small.
enum { TEXEL_BUDGET = 1 << 28, SMALL_SIDE = 128, MEAN_SAMPLES = 64, ENCODING_STEPS = 2048, ROWS_PER_STEP = 64 };

#define BIT(map) (1U << (map))
static const unsigned SRGB_MAPS = BIT(LAYER_COLOR) | BIT(LAYER_F0);
static const unsigned COAT_MAPS = BIT(LAYER_COAT) | BIT(LAYER_COAT_ROUGHNESS);

// One texture in the making.
typedef struct {
    const Layers *layers;
    bool is_color; // else specular, roughness and metal
    float most_specular;
    Image sources[LAYER_COUNT]; // without pixels where the constant stands in
    vec4s constants[LAYER_COUNT];
    float decoded[256];
    uint8_t encoded[ENCODING_STEPS + 1]; // by the square root
    Image result;
} FlatMap;

static const Image *image_of(const FlatMaps *flat_maps, const GltfMap *map) {
    const Image *image = map->texture < 0 ? NULL : &flat_maps->textures->decodings.items[map->texture].image;
    return image && image->pixels ? image : NULL;
}

// `decoded` is the table for an sRGB image, and else NULL.
static vec4s texel_at(const Image *image, int x, int y, const float *decoded) {
    vec4s texel;
    const uint8_t *bytes = (const uint8_t *)image->pixels + 4 * ((size_t)y * (size_t)image->width + (size_t)x);
    for (int c = 0; c < 4; c++)
        texel.raw[c] = image->is_float    ? glm_clamp_zo(image_texel(image, x, y, c))
                       : decoded && c < 3 ? decoded[bytes[c]]
                                          : (float)bytes[c] * (1.0F / 255);
    return texel;
}

// At the middle of a texel of `target`, which may be of another size.
static vec4s resampled(const Image *image, const Image *target, int x, int y, const float *decoded) {
    if (image->width == target->width && image->height == target->height) return texel_at(image, x, y, decoded);
    const float u = MAX(((float)x + 0.5F) * (float)image->width / (float)target->width - 0.5F, 0);
    const float v = MAX(((float)y + 0.5F) * (float)image->height / (float)target->height - 0.5F, 0);
    const int left = MIN((int)u, image->width - 1);
    const int right = MIN(left + 1, image->width - 1);
    vec4s rows[2];
    for (int i = 0; i < 2; i++) {
        const int row = MIN((int)v + i, image->height - 1);
        rows[i] =
            glms_vec4_lerp(texel_at(image, left, row, decoded), texel_at(image, right, row, decoded), u - (float)left);
    }
    return glms_vec4_lerp(rows[0], rows[1], v - floorf(v));
}

static vec4s mean_of(const Image *image, const float *decoded) {
    enum { COUNT = MEAN_SAMPLES * MEAN_SAMPLES };
    vec4s sum = glms_vec4_zero();
    uint64_t random = 0; // a grid would beat against a woven pattern
    for (int i = 0; i < COUNT; i++) {
        const int x = (int)(random_next(&random) * (float)image->width);
        const int y = (int)(random_next(&random) * (float)image->height);
        sum = glms_vec4_add(sum, texel_at(image, MIN(x, image->width - 1), MIN(y, image->height - 1), decoded));
    }
    return glms_vec4_divs(sum, COUNT);
}

static const float *table_for(const FlatMap *flat, int map) { return SRGB_MAPS & BIT(map) ? flat->decoded : NULL; }
static uint8_t byte_of(float value) { return (uint8_t)(glm_clamp_zo(value) * 255 + 0.5F); }

static void flatten_texel(const FlatMap *flat, const vec4s texels[LAYER_COUNT], uint8_t out[4]) {
    const Flat texel = layers_flatten(flat->layers, texels);
    const float gloss[3] = {texel.specular / flat->most_specular, texel.roughness, texel.metal};
    for (int c = 0; c < 3; c++)
        out[c] = flat->is_color ? flat->encoded[(int)(sqrtf(glm_clamp_zo(texel.color.raw[c])) * ENCODING_STEPS + 0.5F)]
                                : byte_of(gloss[c]);
    out[3] = flat->is_color ? byte_of(texels[LAYER_COLOR].w) : 255;
}

static void flatten_rows(void *shared, size_t step) {
    const FlatMap *flat = shared;
    const Image *result = &flat->result;
    vec4s texels[LAYER_COUNT];
    memcpy(texels, flat->constants, sizeof texels);
    const int first = (int)step * ROWS_PER_STEP;
    uint8_t *out = (uint8_t *)result->pixels + 4 * (size_t)first * (size_t)result->width;
    for (int y = first; y < MIN(first + ROWS_PER_STEP, result->height); y++)
        for (int x = 0; x < result->width; x++, out += 4) {
            for (int map = 0; map < LAYER_COUNT; map++)
                if (flat->sources[map].pixels)
                    texels[map] = resampled(&flat->sources[map], result, x, y, table_for(flat, map));
            flatten_texel(flat, texels, out);
        }
}

static bool lie_alike(const TextureBinding *a, const TextureBinding *b) {
    bool alike = a->uv_set == b->uv_set;
    for (int i = 0; i < 6; i++) alike &= a->transform[i / 3][i % 3] == b->transform[i / 3][i % 3];
    return alike;
}

// A map that lies otherwise on the surface than the result will can only give its mean.
static void gather_sources(const FlatMaps *flat_maps, const LayeredMaterial *layered, unsigned inputs,
                           const TextureBinding *layout, FlatMap *flat) {
    for (int i = 0; i < 256; i++) flat->decoded[i] = srgb_decode((float)i / 255);
    for (int map = 0; map < LAYER_COUNT; map++) {
        flat->constants[map] = glms_vec4_one();
        if (!(inputs & BIT(map))) continue;
        const Image *image = image_of(flat_maps, &layered->maps[map]);
        if (lie_alike(&layered->maps[map].binding, layout)) {
            flat->sources[map] = *image;
            flat->result.width = MAX(flat->result.width, image->width);
            flat->result.height = MAX(flat->result.height, image->height);
        } else {
            flat->constants[map] = mean_of(image, table_for(flat, map));
            gltf_note_loss(flat_maps->gltf, "the pattern of specular or clearcoat maps that have UVs of their own");
        }
    }
}

static int flatten_texture(FlatMaps *flat_maps, FlatMap *flat) {
    uint64_t key = hash_mix(HASH(HASH(0, *flat->layers), flat->constants), flat->is_color);
    for (int map = 0; map < LAYER_COUNT; map++) key = hash_mix(key, flat->sources[map].id);
    const char *name = string_printf("flattened %llx", (unsigned long long)key);
    int texture = -1;
    if (texture_list_find(flat_maps->textures, name, &texture)) return texture;
    Image *result = &flat->result;
    if (flat_maps->texels_flattened > TEXEL_BUDGET) {
        *result = (Image){.width = MIN(result->width, SMALL_SIDE), .height = MIN(result->height, SMALL_SIDE)};
        gltf_note_loss(flat_maps->gltf, "the full size of some converted textures");
    }
    flat_maps->texels_flattened += image_pixel_count(result);
    channel_progress(flat_maps->gltf->builder->channel, "Converting materials", flat_maps->progress);
    channel_allow_memory(flat_maps->gltf->builder->channel, image_size(result));
    result->pixels = allocate(image_size(result), 1);
    for (int i = 0; i <= ENCODING_STEPS; i++)
        flat->encoded[i] = byte_of(srgb_encode(glm_pow2((float)i / ENCODING_STEPS)));
    parallel_for((size_t)(result->height + ROWS_PER_STEP - 1) / ROWS_PER_STEP, 4, flatten_rows, flat);
    image_finish(result);
    return texture_list_add(flat_maps->textures, name, (Decoding){.image = *result});
}

// The result lies as the first of its inputs does, but colour goes by the colour map, whose alpha it keeps.
static void flatten_map(FlatMaps *flat_maps, const LayeredMaterial *layered, unsigned inputs, MapKind kind,
                        Material *material) {
    int lead = kind == MAP_DIFFUSE && inputs & BIT(LAYER_COLOR) ? LAYER_COLOR : 0;
    while (!(inputs & BIT(lead))) lead++;
    FlatMap flat = {
        .layers = &layered->layers, .is_color = kind == MAP_DIFFUSE, .most_specular = material->state.specular};
    material->state.maps[kind] = layered->maps[lead].binding;
    gather_sources(flat_maps, layered, inputs, &material->state.maps[kind], &flat);
    material->images[kind] = flatten_texture(flat_maps, &flat);
}

static void use_flat(const LayeredMaterial *layered, const Flat *flat, bool has_rough_metal_map, Material *material) {
    MaterialFactors *factors = &material->factors;
    MaterialState *state = &material->state;
    factors->diffuse = color_working(flat->color);
    factors_from_roughness(factors, flat->roughness, flat->metal);
    factors->reflectance += (flat->specular - 1) * glm_pow2(1 - flat->roughness) * (1 - flat->metal);
    material->images[MAP_DIFFUSE] = layered->maps[LAYER_COLOR].texture;
    state->maps[MAP_DIFFUSE] = layered->maps[LAYER_COLOR].binding;
    // Unless it is needed there, roughness stays out of the state, so that such materials share their draw calls.
    if (has_rough_metal_map || factors->transmission > 0) state->roughness = flat->roughness;
    if (!has_rough_metal_map) return;
    material->images[MAP_REFLECTANCE] = layered->maps[LAYER_ROUGH_METAL].texture;
    state->maps[MAP_REFLECTANCE] = layered->maps[LAYER_ROUGH_METAL].binding;
    state->flags |= MATERIAL_ROUGH_METAL;
    state->specular = flat->specular;
}

// Beside such a map the factors are usually 1, which without it would make a white mirror.
static void stand_in_for_f0_map(Layers *layers) {
    layers->f0 = glms_vec3_minv(layers->f0, vec3_all(PLAIN_F0));
    if (layers->is_specular_glossiness) layers->roughness = MAX(layers->roughness, 0.5F);
}

static bool is_tinted(vec3s f0) { return glms_vec3_max(f0) - glms_vec3_min(f0) > 0.1F * glms_vec3_max(f0) + 1e-3F; }

// Only metal tints its glare, so the tint survives only where it is strong enough to become metal.
static bool loses_tint(const FlatMaps *flat_maps, const LayeredMaterial *layered) {
    const Layers *layers = &layered->layers;
    const bool is_all_metal = layers->metal == 1 && !image_of(flat_maps, &layered->maps[LAYER_ROUGH_METAL]);
    if (is_all_metal || layers_hide_metal(layers)) return false;
    const vec3s f0 = glms_vec3_scale(layers->f0, layers->specular);
    const Image *map = image_of(flat_maps, &layered->maps[LAYER_F0]);
    if (!map) return is_tinted(f0);
    int tinted = 0;
    for (int i = 0; i < IMAGE_SAMPLES; i++) {
        const ivec2s place = image_sample_place(map, i);
        const Color texel = {image_rgb(map, place.x, place.y), !map->is_float};
        tinted += is_tinted(glms_vec3_mul(f0, color_in(texel, SPACE_LINEAR)));
    }
    return tinted > IMAGE_SAMPLES / 100;
}

void gltf_flat_map(FlatMaps *flat_maps, LayeredMaterial *layered, Material *material) {
    Layers *layers = &layered->layers;
    MaterialState *state = &material->state;
    unsigned mapped = 0;
    vec4s ones[LAYER_COUNT];
    for (int map = 0; map < LAYER_COUNT; map++) {
        if (image_of(flat_maps, &layered->maps[map])) mapped |= BIT(map);
        ones[map] = glms_vec4_one();
    }
    const GltfMap *f0_map = &layered->maps[LAYER_F0];
    if ((f0_map->is_missing || f0_map->texture >= 0) && !(mapped & BIT(LAYER_F0))) stand_in_for_f0_map(layers);
    if (!(state->flags & MATERIAL_UNLIT) && loses_tint(flat_maps, layered))
        gltf_note_loss(flat_maps->gltf, "the tint of its specular colour");
    const Flat flat = layers_flatten(layers, ones);
    use_flat(layered, &flat, mapped & BIT(LAYER_ROUGH_METAL), material);
    const Image *sheen_roughness = image_of(flat_maps, &layered->sheen_roughness);
    if (sheen_roughness) {
        state->sheen_roughness *= mean_of(sheen_roughness, NULL).w;
        const vec2s range = image_channel_range(sheen_roughness, 3);
        if (range.y - range.x > 0.1F) gltf_note_loss(flat_maps->gltf, "the pattern of a sheen's roughness map");
    }

    const bool hides_metal = layers_hide_metal(layers);
    const unsigned gloss_inputs = hides_metal ? mapped : mapped & ~BIT(LAYER_COLOR);
    const bool shader_suffices = gloss_inputs == BIT(LAYER_ROUGH_METAL) && !hides_metal && layers->coat == 0;
    if (gloss_inputs && !shader_suffices) {
        state->flags |= MATERIAL_ROUGH_METAL | MATERIAL_SPECULAR_IN_RED;
        state->specular = MAX(flat.specular, 1);
        state->roughness = 1;
        material->factors.metal = hides_metal || layers->metal > 0 ? 1 : 0;
        flatten_map(flat_maps, layered, gloss_inputs, MAP_REFLECTANCE, material);
    }
    if (hides_metal && mapped & ~COAT_MAPS) {
        material->factors.diffuse = color_working(vec3_all(1));
        flatten_map(flat_maps, layered, mapped & ~COAT_MAPS, MAP_DIFFUSE, material);
    }
}
