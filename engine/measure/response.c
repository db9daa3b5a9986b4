#include "measure/response.h"

#include "scene/tone.h"

vec3s response_of(const Look *look, vec3s diffuse, float light) {
    const vec4s color =
        tone_expand(look, glms_vec4(glms_vec3_maxv(diffuse, vec3_all(0)), 0), glms_vec4_broadcast(light));
    const vec4s x = glms_vec4_clamp(glms_vec4_scale(color, light * exp2f(look->calibration.exposure)), 0, 1e18F);
    vec3s shown = glms_vec3(tone_map(look, x));
    for (int i = 0; i < 3 && look->render.space == SPACE_LINEAR; i++) shown.raw[i] = srgb_encode(shown.raw[i]);
    return shown;
}
