layout(location = 0) in vec3 corner; // in pixels from the top left, and its shade

uniform vec2 pixel_size;

out float shade;

void main() {
    shade = corner.z;
    gl_Position = vec4((2.0 * corner.xy * pixel_size - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
}
