// Joins the marches of three by three blocks, apart from those whose rays meet much more or less fog.
uniform sampler2DArray marched;

layout(location = 0) out vec4 out_whole;
#ifdef QUARTERS
layout(location = 1) out vec4 out_quarters[3];
#endif

#include "fog/fog_colors.glsl"

void main() {
    ivec2 place = ivec2(gl_FragCoord.xy), last = textureSize(marched, 0).xy - 1;
    ivec2 middle = clamp(place, ivec2(1), last - 1);
    float opacity = texelFetch(marched, ivec3(place, 0), 0).a, total = 0.0;
    vec4 sums[4] = vec4[4](vec4(0.0), vec4(0.0), vec4(0.0), vec4(0.0));
    for (int i = 0; i < 9; i++) {
        ivec2 other = clamp(middle + ivec2(i % 3, i / 3) - 1, ivec2(0), last);
        vec4 whole = texelFetch(marched, ivec3(other, 0), 0);
        float weight = likeness(opacity, whole.a);
        total += weight;
        sums[0] += weight * whole;
        if (QUARTERS)
            for (int layer = 1; layer < 4; layer++) sums[layer] += weight * texelFetch(marched, ivec3(other, layer), 0);
    }
    out_whole = sums[0] / total;
#ifdef QUARTERS
    for (int i = 0; i < 3; i++) out_quarters[i] = sums[i + 1] / total;
#endif
}
