// What lighting needs to know about a point, and how the G-buffer holds it. It is packed by hand, because in software
// each further texture costs more than its bytes do.
//
//     RGBA32UI   10 bits each of diffuse's square root, which spends them where the eye needs them; whether it is lit
//                16 bits each of the normal, folded onto an octahedron
//                16 bits each of reflectance and the logarithm of shininess
//                pack_curvature's word, if there are shadows or normal maps; the top bit says whether it glows
//     RGBA16F    emissive, and the fourth root of its intensity      only with EMISSIVE
//     RG8        metal, and the material's own occlusion             only with METAL_OR_OCCLUSION
//     DEPTH32F   the position follows from this
//
// Where a highlight was widened, the first word's top bit is set, and both shininesses share the 16 bits of the one.
struct Surface {
    ivec2 pixel;
    vec2 uv; // of that pixel, in the G-buffer and the textures like it; only read_surface fills it in
    ivec3 mask_place; // only with SHADOW_MASK, and only once the light is gathered
    vec3 position;
    vec3 normal;
    vec3 smooth_normal; // before the normal map
    float bulge;        // how far above this facet the curved surface is that its vertices' normals describe
    float facet_tilt;   // the sine of the angle between the facet's own normal and the smooth one
    vec3 to_eye;
    vec3 diffuse;
    vec3 emissive;
    float emissive_intensity;
    float reflectance;
    float shininess;
    float glare_shininess; // lower where the highlight would be smaller than a pixel
    float metal;
    float occlusion;
    float transmission; // 0 in the G-buffer
    bool lit;
};

const float MOST_REFLECTANCE = 4.0;
const int LIT_BIT = 1 << 30;

bool has_widened_glare(Surface surface) { return !FLAT && surface.glare_shininess < surface.shininess; }

bool is_glossy(Surface surface) { return surface.lit && surface.reflectance + surface.metal > 0.0; }

// A widened highlight is dimmed by this, to keep its light: the integral of cos^s is 2 pi / (s + 1).
float glare_dimming(Surface surface) { return (surface.glare_shininess + 1.0) / (surface.shininess + 1.0); }

int pack_shininess(Surface surface) {
    vec2 logarithms = min(log2(vec2(surface.shininess, surface.glare_shininess) + 1.0) / 16.0, 1.0);
    ivec2 bytes = ivec2(logarithms * 255.0 + 0.5);
    return has_widened_glare(surface) ? bytes.x << 8 | bytes.y : int(logarithms.x * 65535.0 + 0.5);
}

// The material's own, and that of its glare.
vec2 unpack_shininess(int bits, bool is_widened) {
    vec2 logarithms = is_widened ? vec2(ivec2(bits >> 8, bits) & 255) * (1.0 / 255.0) : vec2(bits) * (1.0 / 65535.0);
    return exp2(logarithms * 16.0) - 1.0;
}

uint pack_diffuse(Surface surface) {
    ivec3 root = ivec3(sqrt(max(surface.diffuse, 0.0)) * 1023.0 + 0.5);
    uint widened = has_widened_glare(surface) ? 1u << 31 : 0u;
    return uint(root.r | root.g << 10 | root.b << 20 | (surface.lit ? LIT_BIT : 0)) | widened;
}

vec3 unpack_diffuse(int bits) {
    vec3 root = vec3(ivec3(bits) >> ivec3(0, 10, 20) & 1023) * (1.0 / 1023.0);
    return root * root;
}

vec2 away_from_zero(vec2 v) { return vec2(v.x < 0.0 ? -1.0 : 1.0, v.y < 0.0 ? -1.0 : 1.0); }

vec2 fold_normal(vec3 n) {
    n /= max(dot(abs(n), vec3(1.0)), 1e-9);
    return n.y >= 0.0 ? n.xz : (1.0 - abs(n.zx)) * away_from_zero(n.xz);
}

vec3 unfold_normal(vec2 folded) {
    float y = 1.0 - abs(folded.x) - abs(folded.y);
    folded += min(y, 0.0) * away_from_zero(folded);
    return normalize(vec3(folded.x, y, folded.y));
}

uint pack_normal(vec3 normal) {
    ivec2 folded = ivec2(fold_normal(normal) * 32767.0 + 32767.5);
    return uint(folded.x | folded.y << 16);
}

uint pack_gloss(Surface surface) {
    return uint(int(clamp(surface.reflectance / MOST_REFLECTANCE, 0.0, 1.0) * 65535.0 + 0.5) | pack_shininess(surface) << 16);
}

vec3 unpack_normal(int bits) { return unfold_normal(vec2((ivec2(bits, bits >> 16) & 65535) - 32767) * (1.0 / 32767.0)); }

// From the lowest bit: 9 and 9 for the smooth normal, or 0 if it is the normal; 4 for the tilt; 9 for the fourth root
// of the bulge over the distance. So 0 is a flat surface without a normal map.
uint pack_curvature(Surface surface) {
    ivec2 folded = NORMAL_MAP ? ivec2(fold_normal(surface.smooth_normal) * 255.0 + 256.5) : ivec2(0);
    float share = min(surface.bulge / max(-dot(surface.position, surface.to_eye), 1e-30), 1.0);
    return uint(folded.x | folded.y << 9 | int(surface.facet_tilt * 15.0 + 0.5) << 18 |
                int(sqrt(sqrt(share)) * 511.0 + 0.5) << 22);
}

void unpack_curvature(inout Surface surface, int bits) {
    surface.smooth_normal = surface.normal;
    if (BUMPS && (bits & 511) != 0) surface.smooth_normal = unfold_normal(vec2((ivec2(bits, bits >> 9) & 511) - 256) / 255.0);
    float root = float(bits >> 22 & 511) * (1.0 / 511.0);
    surface.facet_tilt = float(bits >> 18 & 15) * (1.0 / 15.0);
    surface.bulge = root * root * root * root * -dot(surface.position, surface.to_eye);
}
