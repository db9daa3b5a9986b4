// Does to the picture what was done to black and to white. It becomes added + picture * kept.
uniform sampler2D over_black;
uniform sampler2D over_white;

in vec2 screen_uv;
layout(location = 0, index = 0) out vec4 out_added;
layout(location = 0, index = 1) out vec4 out_kept;

void main() {
    out_added = textureLod(over_black, screen_uv, 0.0);
    out_kept = textureLod(over_white, screen_uv, 0.0) - out_added;
}
