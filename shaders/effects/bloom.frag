// One step down or up a chain of ever smaller pictures: four bilinear taps around the pixel.
uniform sampler2D source;
uniform vec2 spread;

in vec2 screen_uv;
out vec4 out_color;

vec4 tap(float x, float y) { return textureLod(source, screen_uv + vec2(x, y) * spread, 0.0); }

void main() { out_color = 0.25 * (tap(-1.0, -1.0) + tap(1.0, -1.0) + tap(-1.0, 1.0) + tap(1.0, 1.0)); }
