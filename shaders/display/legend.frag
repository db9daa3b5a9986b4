#include "display/ramp.glsl"

in float shade; // 0 to 1 along the ramp; -1 for the backing and -2 for text

out vec4 out_color;

void main() { out_color = vec4(shade < -1.5 ? vec3(0.93) : shade < -0.5 ? vec3(0.09) : ramp(shade), 1.0); }
