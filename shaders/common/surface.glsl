// What lighting needs to know about a point, and how the G-buffer holds it:
//
//     R32UI      10 bits each of diffuse's square root, which spends them where the eye needs them; whether it is lit
//     RGBA16     the normal, folded onto an octahedron; reflectance; the logarithm of shininess
//     RGBA16F    emissive, and the fourth root of its intensity      only with EMISSIVE
//     RG8        metal, and the material's own occlusion             only with METAL_OR_OCCLUSION
//     DEPTH32F   the position follows from this
struct Surface {
    vec3 position;
    vec3 normal;
    vec3 to_eye;
    vec3 diffuse;
    vec3 emissive;
    float emissive_intensity;
    float reflectance;
    float shininess;
    float metal;
    float occlusion;
    bool lit;
};

const float MOST_REFLECTANCE = 4.0;
const int LIT_BIT = 1 << 30;

// By hand, which in software is quicker than RGB10_A2.
uint pack_diffuse(Surface surface) {
    ivec3 root = ivec3(sqrt(max(surface.diffuse, 0.0)) * 1023.0 + 0.5);
    return uint(root.r | root.g << 10 | root.b << 20 | (surface.lit ? LIT_BIT : 0));
}

vec3 unpack_diffuse(int bits) {
    vec3 root = vec3(ivec3(bits) >> ivec3(0, 10, 20) & 1023) * (1.0 / 1023.0);
    return root * root;
}

vec2 away_from_zero(vec2 v) { return vec2(v.x < 0.0 ? -1.0 : 1.0, v.y < 0.0 ? -1.0 : 1.0); }

vec4 pack_normal_and_gloss(Surface surface) {
    vec3 n = surface.normal / dot(abs(surface.normal), vec3(1.0));
    vec2 folded = n.y >= 0.0 ? n.xz : (1.0 - abs(n.zx)) * away_from_zero(n.xz);
    return vec4((folded * 32767.0 + 32767.0) / 65535.0, surface.reflectance / MOST_REFLECTANCE,
                log2(surface.shininess + 1.0) / 16.0);
}

vec3 unpack_normal(vec2 bits) {
    vec2 folded = bits * (65535.0 / 32767.0) - 1.0;
    float y = 1.0 - abs(folded.x) - abs(folded.y);
    folded += min(y, 0.0) * away_from_zero(folded);
    return normalize(vec3(folded.x, y, folded.y));
}
