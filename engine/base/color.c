#include "base/color.h"

float srgb_decode(float encoded) {
    return encoded <= 0.04045F ? encoded / 12.92F : powf((encoded + 0.055F) / 1.055F, 2.4F);
}

float srgb_encode(float linear) {
    return linear <= 0.0031308F ? linear * 12.92F : 1.055F * powf(linear, 1 / 2.4F) - 0.055F;
}

vec3s color_in(Color color, Space space) {
    if (!color.is_srgb || space == SPACE_DISPLAY) return color.rgb;
    return vec3_of(srgb_decode(color.rgb.x), srgb_decode(color.rgb.y), srgb_decode(color.rgb.z));
}

float color_luminance(vec3s rgb) { return glms_vec3_dot(rgb, vec3_of(0.2126F, 0.7152F, 0.0722F)); }

static float lobe(float nanometres, float peak, float width_below, float width_above) {
    const float t = (nanometres - peak) / (nanometres < peak ? width_below : width_above);
    return expf(-0.5F * t * t);
}

// The CIE 1931 observer as a sum of Gaussians (Wyman, Sloan and Shirley, 2013).
static vec3s observer(float nm) {
    return vec3_of(1.056F * lobe(nm, 599.8F, 37.9F, 31) + 0.362F * lobe(nm, 442, 16, 26.7F) -
                       0.065F * lobe(nm, 501.1F, 20.4F, 26.2F),
                   0.821F * lobe(nm, 568.8F, 46.9F, 40.5F) + 0.286F * lobe(nm, 530.9F, 16.3F, 31.1F),
                   1.217F * lobe(nm, 437, 11.8F, 36) + 0.681F * lobe(nm, 459, 26, 13.8F));
}

Color color_of_temperature(float kelvin) {
    vec3s xyz = vec3_all(0);
    for (int step = 0; step <= 32; step++) {
        const float nm = 400 + 10 * (float)step;
        const float planck = powf(nm / 1000, -5) / (expf(1.4388e7F / (nm * kelvin)) - 1);
        xyz = vec3_step(xyz, observer(nm), planck);
    }
    const vec3s linear = vec3_of(glms_vec3_dot(xyz, vec3_of(3.2406F, -1.5372F, -0.4986F)),
                                 glms_vec3_dot(xyz, vec3_of(-0.9689F, 1.8758F, 0.0415F)),
                                 glms_vec3_dot(xyz, vec3_of(0.0557F, -0.2040F, 1.0570F)));
    Color color = {.is_srgb = true};
    for (int i = 0; i < 3; i++) color.rgb.raw[i] = srgb_encode(fmaxf(linear.raw[i] / glms_vec3_max(linear), 0));
    return color;
}
