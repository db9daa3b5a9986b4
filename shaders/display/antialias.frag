// Finds the stair step that a pixel is on, and blends toward the other side by how much of the pixel the true edge
// would cover: the idea of FXAA. The picture's alpha is its brightness.
uniform sampler2D picture;

const float FAINTEST_EDGE = 0.035;
const int SEARCH_STEPS = 4;

out vec4 out_color;

vec4 color_at(ivec2 pixel) { return texelFetch(picture, clamp(pixel, ivec2(0), textureSize(picture, 0) - 1), 0); }

float brightness(ivec2 pixel) { return color_at(pixel).a; }

float between(ivec2 pixel, ivec2 across) { return 0.5 * (brightness(pixel) + brightness(pixel + across)); }

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 center = texelFetch(picture, pixel, 0);
    vec2 before = vec2(brightness(pixel - ivec2(1, 0)), brightness(pixel - ivec2(0, 1))) - center.a;
    vec2 after = vec2(brightness(pixel + ivec2(1, 0)), brightness(pixel + ivec2(0, 1))) - center.a;
    vec2 steepest = mix(before, after, greaterThan(abs(after), abs(before)));
    vec2 toward = mix(vec2(-1.0), vec2(1.0), greaterThan(abs(after), abs(before)));

    // At a step's corner both directions have an edge; the rest of the step is found from its other pixels.
    bool is_level = abs(steepest.y) >= abs(steepest.x);
    float contrast = is_level ? steepest.y : steepest.x;
    ivec2 across = is_level ? ivec2(0, toward.y) : ivec2(toward.x, 0);
    ivec2 along = is_level ? ivec2(1, 0) : ivec2(0, 1);
    bool is_edge = abs(contrast) > max(FAINTEST_EDGE, 0.12 * center.a);

    // Walk both ways along the border between the two sides, in growing strides, until its brightness changes.
    float border = center.a + 0.5 * contrast;
    vec2 walked = vec2(0.0), change = vec2(0.0);
    bvec2 walking = bvec2(is_edge);
    int strides = 0;
    do {
        walked += vec2(walking) * float(max(strides * strides / 2, 1));
        ivec2 steps = ivec2(walked);
        vec2 found = vec2(between(pixel - along * steps.x, across), between(pixel + along * steps.y, across));
        change = mix(change, found - border, walking);
        walking = lessThan(abs(change), vec2(is_edge ? 0.25 * abs(contrast) : 0.0));
    } while (++strides < SEARCH_STEPS && any(walking));

    // The true edge cuts into this pixel only if the other side takes over at the step's nearer end.
    float nearer_change = walked.x < walked.y ? change.x : change.y;
    float covered = 0.5 - (min(walked.x, walked.y) - 0.5) / max(walked.x + walked.y - 1.0, 1.0);
    covered = nearer_change * contrast > 0.25 * contrast * contrast ? covered : 0.0;
    // Corners and lone pixels have no step to speak of, and are softened by how much they stand out.
    float alone = clamp(abs(dot(before + after, vec2(0.25)) / (abs(contrast) + 1e-6)), 0.0, 1.0);
    covered = is_edge ? max(covered, alone > 0.3 ? min(0.5 * alone, 0.3) : 0.0) : 0.0;
    out_color = mix(center, color_at(pixel + across), covered);
}
