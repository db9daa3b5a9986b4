// What a particle composite does to the picture before the particles and after them.
#include "ephenation.glsl"

uniform float spill; // the desaturate composite's strength

vec3 open_composite(vec3 color) { return ephenation_expand(color, 0.9995); }

vec3 close_composite(vec3 color) {
    color = clamp(color, 0.0, 65504.0);
#if defined(EXPANDED)
    color = ephenation_compress(color);
#elif defined(DESATURATED)
    color += max(ephenation_top(color) - 1.0, 0.0) * spill;
#endif
    return min(color, 1.0);
}
