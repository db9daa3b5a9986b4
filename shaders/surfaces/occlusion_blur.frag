// Averages a 4x4 block, but not across a step in depth.
uniform sampler2D samples;

const float STRENGTH = 2.4;

out vec4 occlusion;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    ivec2 last = textureSize(samples, 0) - 1;
    float nearness = texelFetch(samples, pixel, 0).y;
    vec2 sum = vec2(0.0);
    for (int i = 0; i < 16; i++) {
        vec2 other = texelFetch(samples, clamp(pixel + ivec2(i & 3, i >> 2) - 1, ivec2(0), last), 0).xy;
        sum += abs(other.y - nearness) <= 0.06 * nearness ? vec2(other.x, 1.0) : vec2(0.0);
    }
    occlusion = vec4(max(1.0 - STRENGTH * sum.x / sum.y, 0.1));
}
