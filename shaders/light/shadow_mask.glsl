// The shadows that rays found. engine/bounce/shadow/shadow_mask.h has the layout.
#include "common/surface.glsl"

uniform usamplerBuffer shadow_mask;
uniform ivec2 mask_size;

const int MASK_TRIES = 17; // its own pixel, the eight around it, and eight at twice that distance

// Four words to a texel.
int word_of(usamplerBuffer words, int at) {
    uvec4 four = texelFetch(words, at >> 2);
    uvec2 two = (at & 2) == 0 ? four.xy : four.zw;
    return int((at & 1) == 0 ? two.x : two.y);
}

// Where a surface's values are: its block's start, its tile in that, and its pixel in that. At an outline or in a cut-out
// a pixel's ray may have met another surface than was drawn there. Then the nearest that met this one serves.
ivec3 place_in_mask(Surface surface) {
    float distance = length(surface.position), least_error = 1e30;
    ivec2 best = surface.pixel;
    int tried = 0, most_tries = distance < 1e16 ? MASK_TRIES : 1;
    do {
        ivec2 offset = tried < 9 ? (ivec2(tried, tried / 3) + 1) % 3 - 1 : 2 * ((ivec2(tried - 8, (tried - 8) / 3) + 1) % 3 - 1);
        ivec2 pixel = clamp(surface.pixel + offset, ivec2(0), mask_size - 1);
        float error = abs(intBitsToFloat(word_of(shadow_mask, pixel.y * mask_size.x + pixel.x)) - distance);
        best = error < least_error ? pixel : best;
        least_error = min(error, least_error);
    } while (++tried < most_tries && least_error > 0.004 * distance);
    ivec2 block = best >> MASK_BLOCK_SHIFT, tile = (best & MASK_BLOCK - 1) >> TILE_SHIFT, pixel = best & TILE - 1;
    int blocks_across = (mask_size.x + MASK_BLOCK - 1) >> MASK_BLOCK_SHIFT;
    return ivec3(word_of(shadow_mask, mask_size.x * mask_size.y + block.y * blocks_across + block.x),
                 tile.y * (MASK_BLOCK / TILE) + tile.x, pixel.y * TILE + pixel.x);
}

vec3 masked_share(ivec3 place, int light) {
    int word = word_of(shadow_mask, place.x + light);
    if ((word & MASK_IS_VALUE) == 0) word = word_of(shadow_mask, place.x + word + place.y);
    if ((word & MASK_IS_VALUE) == 0) word = word_of(shadow_mask, place.x + word + place.z);
    vec3 root = vec3(ivec3(word) >> ivec3(0, 10, 20) & 1023) * (1.0 / 1023.0);
    return root * root;
}
