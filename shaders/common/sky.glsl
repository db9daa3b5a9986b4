uniform vec3 zenith_color;
uniform vec3 horizon_color;
uniform vec3 ground_color;
uniform sampler2D panorama;

vec3 sky(vec3 direction) {
#if defined(PANORAMA)
    const float PI = 3.14159265;
    vec2 uv = vec2(0.5 + atan(direction.x, -direction.z) / (2.0 * PI), acos(clamp(direction.y, -1.0, 1.0)) / PI);
    return min(textureLod(panorama, uv, 0.0).rgb, 1.0);
#elif defined(GRADIENT)
    // The horizon's colour keeps near the horizon, as haze does.
    float haze = 1.0 - abs(direction.y);
    haze *= haze;
    haze *= haze;
    return mix(direction.y > 0.0 ? zenith_color : ground_color, horizon_color, direction.y > 0.0 ? haze : haze * haze);
#else
    return horizon_color;
#endif
}
