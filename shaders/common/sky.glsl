// The background: a colour, a gradient or a panorama.
#include "common/footprint.glsl"
#include "common/look.glsl"
#include "common/panorama.glsl"

// The colours and the gain have the intensity multiplied in, and if the background is mapped the exposure too.
uniform vec3 zenith_color;
uniform vec3 horizon_color;
uniform vec3 ground_color;
uniform vec3 panorama_gain;
uniform sampler2D panorama;
uniform float panorama_turns;
uniform vec3 sample_angle_axis; // the view axis, as long as the angle that a sample covers there

// The footprint comes from angles, since derivatives would jump where the panorama wraps. Toward a pole it takes more
// taps along the row, and no smaller mipmap, which would smear the rows together.
vec3 panorama_toward(vec3 direction) {
    const float PI = 3.14159265;
    float from_axis = max(length(direction.xz), 1e-9);
    vec2 uv = panorama_uv(direction, panorama_turns);
    vec2 size = vec2(textureSize(panorama, 0));
    vec2 texels = size * vec2(0.5, 1.0) * (abs(dot(direction, sample_angle_axis)) / PI);
    float extent = min(texels.x / from_axis, 0.5 * size.x);
    Footprint footprint = footprint_along(uv, vec2(1.0 / size.x, 0.0), extent, max(texels.x, texels.y), 16.0);
    return footprint_mean(panorama, footprint).rgb;
}

// Without a panorama.
vec3 background_toward(vec3 direction) {
    if (!GRADIENT) return horizon_color;
    return mix(direction.y > 0.0 ? zenith_color : ground_color, horizon_color, horizon_share(direction.y));
}

// As the picture in progress holds it: the colour shown, and the light in whites.
vec4 shown_background(vec3 color) {
    if (MAPPED_BACKGROUND) return vec4(tone_map(color), whites_in(color));
    color = min(color, 1.0);
    return vec4(color, ephenation_top(color));
}
