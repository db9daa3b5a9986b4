// From the working space to the display's codes.
#include "common/noise.glsl"

uniform bool encodes;
uniform float dither; // one code value, or 0

// 1.055 * color^(1 / 2.4) - 0.055, to a hundredth of a code value: in software, square roots are cheaper than a power.
vec3 srgb_encode(vec3 color) {
    vec3 root = sqrt(sqrt(color));
    vec3 curve = (((0.076554 * root - 0.324134) * root + 1.113163) * root + 0.199417) * root - 0.065;
    return mix(curve, 12.92 * color, lessThan(color, vec3(0.0031308)));
}

// The alpha is the brightness, for the anti-aliasing pass.
vec4 for_display(vec3 color) {
    color = encodes ? srgb_encode(color) : color;
    return vec4(color + 0.96 * dither * (pixel_noise(gl_FragCoord.xy) - 0.5), dot(color, vec3(0.3, 0.55, 0.15)));
}
