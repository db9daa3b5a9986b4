// The light that blooms, averaged over exactly the part of the picture that this texel covers. So a source gives the
// same light wherever it stands, and in a picture of any size.
#include "common/composite.glsl"

uniform sampler2D picture; // its alpha is the light before the tone map, with white paper under light 1 at 1
uniform vec2 footprint;    // in pixels of the picture

out vec4 out_color;

// Only light beyond white blooms. It counts by its square root, so that a blinding source does not flood the picture.
vec3 source_at(vec2 uv) {
    vec4 shown = textureLod(picture, uv, 0.0);
    vec3 hue = close_composite(shown.rgb);
    hue *= 1.0 / max(ephenation_top(hue), 1e-6);
    return hue * hue * hue * (4.0 * sqrt(clamp(shown.a, 1.0, 1e8)) - 4.0);
}

void main() {
    vec2 low = (gl_FragCoord.xy - 0.5) * footprint, high = low + footprint;
    ivec2 first = ivec2(low), last = min(ivec2(high - 1e-3), textureSize(picture, 0) - 1);
    vec2 pixel_size = 1.0 / vec2(textureSize(picture, 0));
    vec3 sum = vec3(0.0);
    ivec2 pixel = first;
    do {
        vec2 covered = min(vec2(pixel + 1), high) - max(vec2(pixel), low);
        sum += source_at((vec2(pixel) + 0.5) * pixel_size) * (covered.x * covered.y);
        pixel = pixel.x < last.x ? pixel + ivec2(1, 0) : ivec2(first.x, pixel.y + 1);
    } while (pixel.y <= last.y);
    out_color = vec4(min(sum / (footprint.x * footprint.y), 1e4), 1.0);
}
