// One triangle that covers the viewport.
out vec2 screen_uv;

void forward_uniforms(); // engine/gpu/uniform_varyings.h says why

void main() {
    forward_uniforms();
    screen_uv = vec2(gl_VertexID == 1 ? 2.0 : 0.0, gl_VertexID == 2 ? 2.0 : 0.0);
    gl_Position = vec4(2.0 * screen_uv - 1.0, 0.0, 1.0);
}
