// The picture, with a line just inside the edges of the mask.
uniform sampler2D picture;
uniform sampler2D mask;
uniform int width;

out vec4 out_color;

const vec3 LINE = vec3(0.95, 0.66, 0.29);

float mask_at(ivec2 pixel) {
    return pixel == clamp(pixel, ivec2(0), textureSize(mask, 0) - 1) ? texelFetch(mask, pixel, 0).r : 0.0;
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy), across = ivec2(width, 0);
    float own = mask_at(pixel);
    float least = min(min(mask_at(pixel - across), mask_at(pixel + across)),
                      min(mask_at(pixel - across.yx), mask_at(pixel + across.yx)));
    vec4 color = texelFetch(picture, pixel, 0);
    out_color = vec4(mix(color.rgb, LINE, least < own ? own : 0.0), color.a);
}
