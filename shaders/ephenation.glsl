// Lighting that never saturates, after the game Ephenation. No uniforms and no includes: drop it into any GLSL 1.30+
// shader.
//
//     vec3 light = k_lamp * lamps + k_ambient * ambient + k_sun * sun;
//     vec3 x     = light * ephenation_expand(diffuse, 0.95) + k_specular * reflectance * glare;
//     color      = ephenation_compress(x);
//
// Light of exactly 1 gives back `diffuse`, and no amount of light reaches 1.

float ephenation_top(vec3 v) { return max(v.r, max(v.g, v.b)); }

// Y / (1 - Y). The ceiling, a little below 1, keeps white finite.
vec3 ephenation_expand(vec3 y, float ceiling) {
    y = min(y, ceiling);
    return y / (1.0 - y);
}

// Y / (1 + Y), the inverse.
vec3 ephenation_compress(vec3 x) {
    x = min(x, 1e30); // infinity would give NaN
    return x / (1.0 + x);
}

// The same pair with two knobs, each from 0 (as above) to 1.
// keep_hue stops orange from turning red in shade and yellow in strong light.
// linear_shade stops white from glowing in the dark. Pass 0 for it when expanding an emissive colour.
vec3 ephenation_expand(vec3 y, float ceiling, vec3 light, float keep_hue, float linear_shade) {
    y = min(y, ceiling);
    vec3 g = mix(vec3(1.0), min(light, 1.0), linear_shade);
    return y / (1.0 - g * mix(y, vec3(ephenation_top(y)), keep_hue));
}

vec3 ephenation_compress(vec3 x, float keep_hue) {
    x = min(x, 1e18);
    float top = ephenation_top(x);
    float loose = 1.0 - keep_hue;
    // x * (1 - h * top / (1 + top)) / (1 + (1 - h) * x), arranged so that nothing cancels when top is large.
    return x * (1.0 + loose * top) / ((1.0 + top) * (1.0 + loose * x));
}
