// Two looks in one picture.
uniform sampler2D left;
uniform sampler2D right;
uniform float divider;
uniform bool shows_difference;

out vec4 out_color;

void main() {
    vec4 a = texelFetch(left, ivec2(gl_FragCoord.xy), 0), b = texelFetch(right, ivec2(gl_FragCoord.xy), 0);
    out_color = shows_difference ? abs(a - b) : gl_FragCoord.x < divider ? a : b;
}
