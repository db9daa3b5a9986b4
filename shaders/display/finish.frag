// Closes the particle composite, adds bloom, and encodes for the display or weighs one sample of many.
#include "common/composite.glsl"
#include "common/encode.glsl"

uniform sampler2D picture;
uniform sampler2D bloom;
uniform vec2 bloom_corner; // the bloom covers the whole picture, of which this may be a tile
uniform vec2 bloom_share;
uniform float bloom_strength;
uniform float weight;

in vec2 screen_uv;
out vec4 out_color;

void main() {
    vec3 color = close_composite(textureLod(picture, screen_uv, 0.0).rgb);
    if (BLOOM) {
        vec2 place = bloom_corner + bloom_share * screen_uv;
        color += (1.0 - color) * ephenation_compress(bloom_strength * textureLod(bloom, place, 0.0).rgb);
    }
    if (FOR_DISPLAY) out_color = for_display(color);
    else out_color = vec4(color * weight, 1.0);
}
