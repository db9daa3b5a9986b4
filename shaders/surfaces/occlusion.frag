// Ambient occlusion from the depth buffer, at half size. Each pixel of a 4x4 block turns the same spiral of samples
// by another angle, and the blur then averages the block.
#include "common/overview.glsl"
#include "surfaces/gbuffer.glsl"

uniform float radius; // in pixels, so that it suits a scene of any scale

const int SAMPLES = 6;

out vec2 occlusion_and_inverse_depth;

vec3 position_at(ivec2 pixel) {
    pixel = IN_TILE ? clamp(pixel, ivec2(picture_extent.xy), ivec2(picture_extent.zw) - 1)
                    : clamp(pixel, ivec2(0), textureSize(depth_buffer, 0) - 1);
    if (IN_TILE && !is_in_tile(pixel)) return overview_position(vec2(pixel) + 0.5);
    return ray_through(vec2(pixel) + 0.5) * depth_at(pixel);
}

void main() {
    ivec2 block = ivec2(gl_FragCoord.xy);
    ivec2 last = textureSize(depth_buffer, 0) - 1;
    ivec2 pixel = min(2 * block, last);
    float depth = depth_at(pixel);
    vec3 position = ray_through(vec2(pixel) + 0.5) * depth;
    vec3 normal = unpack_normal(int(textureLod(surface_buffer, uv_of(pixel), 0.0).y));
    float reach = 1.5 * radius * length(ray_per_y) * depth;

    int turn = (block.x & 3) + 4 * (block.y & 3);
    float angle = float(turn) * (6.2831853 * 7.0 / 16.0);
    vec2 direction = vec2(cos(angle), sin(angle));
    const mat2 GOLDEN_TURN = mat2(-0.7373689, 0.6754903, -0.6754903, -0.7373689);
    float blocked = 0.0;
    for (int i = 0; i < SAMPLES; i++) {
        float way = (float(i) + (float(turn) + 0.5) / 16.0) / float(SAMPLES);
        vec3 offset = (position_at(pixel + ivec2(direction * (1.5 + radius * way * way))) - position) / reach;
        float length_squared = min(dot(offset, offset), 1e9) + 1e-9;
        float rise = dot(offset, normal) * inversesqrt(length_squared);
        blocked += clamp(rise - 0.15, 0.0, 1.0) * max(1.0 - length_squared, 0.0);
        direction = GOLDEN_TURN * direction;
    }
    // The background has no normal, only what an earlier frame left there.
    occlusion_and_inverse_depth = vec2(inverse_depth_at(pixel) > 0.0 ? blocked / float(SAMPLES) : 0.0, 1.0 / depth);
}
