// Keeps the gathered light, so that calibrating a resting view need not gather it again.
#include "surfaces/gbuffer.glsl"
#include "light/lights.glsl"

layout(location = 0) out vec4 out_light;
layout(location = 1) out vec4 out_glare;
#ifdef TINTED_SUN
layout(location = 2) out vec4 out_tint;
#endif

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    Surface surface = read_surface(pixel);
    Light light = gather(surface, pixel);
    out_light = vec4(light.lamps, light.sun);
    out_glare = vec4(light.lamp_glare, light.sun_glare);
#ifdef TINTED_SUN // further slices of the lamps are added to the first
    out_tint = SUN ? vec4(light.sun_tint, 1.0) : vec4(0.0);
#endif
}
