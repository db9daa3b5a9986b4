// Keeps the gathered light, so that calibrating a resting view need not gather it again.
#include "surfaces/gbuffer.glsl"
#include "light/lights.glsl"

layout(location = 0) out vec4 out_light;
layout(location = 1) out vec4 out_glare;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    Light light = gather(read_surface(pixel), pixel);
    out_light = vec4(light.lamps, light.sun);
    out_glare = vec4(light.lamp_glare, light.sun_glare);
}
