// What a particle composite does to the picture before the particles and after them.
#include "ephenation.glsl"

uniform bool is_expanded;
uniform float spill; // the desaturate composite's strength; 0 in the others

vec3 open_composite(vec3 color) { return ephenation_expand(color, 0.9995); }

vec3 close_composite(vec3 color) {
    color = clamp(color, 0.0, 65504.0);
    color = is_expanded ? ephenation_compress(color) : color + max(ephenation_top(color) - 1.0, 0.0) * spill;
    return min(color, 1.0);
}
