// One step of the blur behind rough glass. Two pixels trade as much light as the sharper of them allows, so none is
// made or lost, and nothing bleeds in from beside the glass or from in front of it.
uniform sampler2D picture;
uniform sampler2D variances;
uniform ivec2 stride;
uniform float variance_done;

out vec4 out_color;

// Trading this share with both neighbours adds the variance that is still owed, or as much as one step can.
float share_at(ivec2 pixel) {
    float owed = texelFetch(variances, pixel, 0).r - variance_done;
    return clamp(0.5 * owed / float(stride.x * stride.x + stride.y * stride.y), 0.0, 0.25);
}

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 own = texelFetch(picture, pixel, 0);
    float own_share = share_at(pixel);
    out_color = own;
    for (int side = -1; side <= 1; side += 2) {
        ivec2 other = pixel + side * stride;
        ivec2 inside = clamp(other, ivec2(0), textureSize(picture, 0) - 1);
        float share = other == inside ? min(own_share, share_at(inside)) : 0.0;
        if (share > 0.0) out_color += share * (texelFetch(picture, inside, 0) - own);
    }
}
