#include "measure/response.h"

static vec3s ephenation(vec3s x, float keep_hue) {
    const float top = glms_vec3_max(x);
    const float loose = 1 - keep_hue;
    for (int i = 0; i < 3; i++) x.raw[i] *= (1 + loose * top) / ((1 + top) * (1 + loose * x.raw[i]));
    return x;
}

static vec3s neutral(vec3s x) {
    const float fresnel = 0.04F;
    const float knee = 0.8F - fresnel;
    const float least = glms_vec3_min(x);
    x = glms_vec3_subs(x, least < 2 * fresnel ? least - least * least / (4 * fresnel) : fresnel);
    const float peak = fmaxf(glms_vec3_max(x), knee);
    const float compressed = 1 - (1 - knee) * (1 - knee) / (peak + 1 - 2 * knee);
    return glms_vec3_lerp(vec3_all(compressed), glms_vec3_scale(x, compressed / peak),
                          1 / (0.15F * (peak - compressed) + 1));
}

static vec3s expanded(const Calibration *k, vec3s diffuse, float light) {
    vec3s y = glms_vec3_clamp(diffuse, 0, k->ceiling);
    const float top = glms_vec3_max(y);
    const float g = glm_lerp(1, fminf(light, 1), k->linear_shade);
    for (int i = 0; i < 3; i++) y.raw[i] /= 1 - g * glm_lerp(y.raw[i], top, k->keep_hue);
    return y;
}

vec3s response_of(const Look *look, vec3s diffuse, float light) {
    const Calibration *k = &look->calibration;
    const Mode mode = look->render.mode;
    const vec3s color = mode == MODE_EPHENATION ? expanded(k, diffuse, light) : diffuse;
    const vec3s x = glms_vec3_clamp(glms_vec3_scale(color, light * exp2f(k->exposure)), 0, 1e18F);
    vec3s shown = mode == MODE_LINEAR    ? glms_vec3_clamp(x, 0, 1)
                  : mode == MODE_NEUTRAL ? neutral(x)
                                         : ephenation(x, mode == MODE_EPHENATION ? k->keep_hue : 0);
    for (int i = 0; i < 3 && look->render.space == SPACE_LINEAR; i++) shown.raw[i] = srgb_encode(shown.raw[i]);
    return shown;
}
