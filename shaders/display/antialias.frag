// Finds the stair step that a pixel is on, and blends toward the other side by how much of the pixel the true edge
// would cover: the idea of FXAA. The picture's alpha is its brightness.
#include "common/loop_limit.glsl"

uniform sampler2D picture; // not filtered

const float FAINTEST_EDGE = 0.035;
const int SEARCH_STEPS = 4;

in vec2 screen_uv;
out vec4 out_color;

vec4 color_at(vec2 offset) { return textureLod(picture, screen_uv + offset, 0.0); }

float brightness(vec2 offset) { return color_at(offset).a; }

float between(vec2 offset, vec2 across) { return 0.5 * (brightness(offset) + brightness(offset + across)); }

void main() {
    vec2 pixel = 1.0 / vec2(textureSize(picture, 0));
    vec2 right = vec2(pixel.x, 0.0), up = vec2(0.0, pixel.y);
    vec4 center = color_at(vec2(0.0));
    vec2 before = vec2(brightness(-right), brightness(-up)) - center.a;
    vec2 after = vec2(brightness(right), brightness(up)) - center.a;
    vec2 steepest = mix(before, after, greaterThan(abs(after), abs(before)));
    vec2 toward = mix(-pixel, pixel, greaterThan(abs(after), abs(before)));

    // At a step's corner both directions have an edge; the rest of the step is found from its other pixels.
    bool is_level = abs(steepest.y) >= abs(steepest.x);
    float contrast = is_level ? steepest.y : steepest.x;
    vec2 across = is_level ? vec2(0.0, toward.y) : vec2(toward.x, 0.0);
    vec2 along = is_level ? right : up;
    bool is_edge = abs(contrast) > max(FAINTEST_EDGE, 0.12 * center.a);

    // Walk both ways along the border between the two sides, in growing strides, until its brightness changes.
    float border = center.a + 0.5 * contrast;
    vec2 walked = vec2(0.0), change = vec2(0.0);
    bvec2 walking = bvec2(is_edge);
    int strides = 0, most_strides = loop_limit(SEARCH_STEPS);
    do {
        walked += vec2(walking) * float(max(strides * strides >> 1, 1));
        vec2 found = vec2(between(-along * walked.x, across), between(along * walked.y, across));
        change = mix(change, found - border, walking);
        walking = lessThan(abs(change), vec2(is_edge ? 0.25 * abs(contrast) : 0.0));
    } while (++strides < most_strides && any(walking));

    // The true edge cuts into this pixel only if the other side takes over at the step's nearer end.
    float nearer_change = walked.x < walked.y ? change.x : change.y;
    float covered = 0.5 - (min(walked.x, walked.y) - 0.5) / max(walked.x + walked.y - 1.0, 1.0);
    covered = nearer_change * contrast > 0.25 * contrast * contrast ? covered : 0.0;
    // Corners and lone pixels have no step to speak of, and are softened by how much they stand out.
    float alone = clamp(abs(dot(before + after, vec2(0.25)) / (abs(contrast) + 1e-6)), 0.0, 1.0);
    covered = is_edge ? max(covered, alone > 0.3 ? min(0.5 * alone, 0.3) : 0.0) : 0.0;
    out_color = mix(center, color_at(across), covered);
}
