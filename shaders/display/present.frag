// Copies the picture, and with DEPTH its depth, into the caller's framebuffer.
#include "common/view.glsl"

uniform sampler2D picture;
uniform vec2 planes; // near and far

in vec2 screen_uv;
out vec4 out_color;

void main() {
    out_color = vec4(texture(picture, screen_uv).rgb, 1.0);
#ifdef DEPTH
    float inverse_depth = inverse_depth_at(ivec2(screen_uv * vec2(textureSize(depth_buffer, 0))));
    gl_FragDepth = clamp((1.0 - planes.x * inverse_depth) * planes.y / (planes.y - planes.x), 0.0, 1.0);
#endif
}
