#include "scene/tone.h"

#include "interop/formulas.h"

static const float NEARLY_WHITE = 0.99F;

static float hue_kept(const Look *look) {
    return look->render.mode == MODE_EPHENATION ? look->calibration.keep_hue : 0;
}

static vec4s expanded(vec4s y, vec4s g, float keep_hue) {
    const vec4s toward_top = glms_vec4_lerp(y, glms_vec4_broadcast(glms_vec4_max(y)), keep_hue);
    return glms_vec4_div(y, glms_vec4_sub(glms_vec4_one(), glms_vec4_mul(g, toward_top)));
}

static vec4s compressed(vec4s x, float keep_hue) {
    const float top = glms_vec4_max(x);
    const float loose = 1 - keep_hue;
    return glms_vec4_div(glms_vec4_scale(x, (1 + loose * top) / (1 + top)),
                         glms_vec4_muladds(x, loose, glms_vec4_one()));
}

static vec3s neutral(vec3s x) {
    const float least = glms_vec3_min(x);
    x = glms_vec3_subs(x,
                       least < 2 * NEUTRAL_FRESNEL ? least - least * least / (4 * NEUTRAL_FRESNEL) : NEUTRAL_FRESNEL);
    const float peak = MAX(glms_vec3_max(x), NEUTRAL_KNEE);
    const float top = 1 - (1 - NEUTRAL_KNEE) * (1 - NEUTRAL_KNEE) / (peak + 1 - 2 * NEUTRAL_KNEE);
    return glms_vec3_lerp(vec3_all(top), glms_vec3_scale(x, top / peak), 1 / (NEUTRAL_DESATURATION * (peak - top) + 1));
}

// A colour that is too vivid for its brightness comes back paler.
static vec3s before_neutral(vec3s shown) {
    const float top = MAX(glms_vec3_max(shown), NEUTRAL_KNEE);
    const float peak = (1 - NEUTRAL_KNEE) * (1 - NEUTRAL_KNEE) / (1 - top) - 1 + 2 * NEUTRAL_KNEE;
    const vec3s vivid = vec3_step(vec3_all(top), glms_vec3_subs(shown, top), NEUTRAL_DESATURATION * (peak - top) + 1);
    const vec3s x = glms_vec3_scale(glms_vec3_maxv(vivid, vec3_all(0)), peak / top);
    const float least = glms_vec3_min(x);
    return glms_vec3_adds(x, least < NEUTRAL_FRESNEL ? sqrtf(4 * NEUTRAL_FRESNEL * least) - least : NEUTRAL_FRESNEL);
}

vec4s tone_expand(const Look *look, vec4s color, vec4s light) {
    const Calibration *k = &look->calibration;
    if (look->render.mode != MODE_EPHENATION) return color;
    const vec4s g = glms_vec4_lerp(glms_vec4_one(), glms_vec4_minv(light, glms_vec4_one()), k->linear_shade);
    return expanded(glms_vec4_minv(color, glms_vec4_broadcast(k->ceiling)), g, k->keep_hue);
}

vec4s tone_map(const Look *look, vec4s x) {
    const Mode mode = look->render.mode;
    x = glms_vec4_minv(x, glms_vec4_broadcast(mode == MODE_LINEAR ? 1 : 1e18F));
    if (mode == MODE_LINEAR) return x;
    return mode == MODE_NEUTRAL ? glms_vec4(neutral(glms_vec3(x)), 0) : compressed(x, hue_kept(look));
}

vec4s tone_unmap(const Look *look, vec4s shown) {
    const Mode mode = look->render.mode;
    shown = glms_vec4_minv(shown, glms_vec4_broadcast(mode == MODE_LINEAR ? 1 : NEARLY_WHITE));
    if (mode == MODE_LINEAR) return shown;
    return mode == MODE_NEUTRAL ? glms_vec4(before_neutral(glms_vec3(shown)), 0)
                                : expanded(shown, glms_vec4_one(), hue_kept(look));
}
