// Where a direction lies in an equirectangular picture, whose middle is toward -Z until it is turned about +Y.
// The first coordinate is left for the caller to wrap.
vec2 panorama_uv(vec3 direction, float turns) {
    const float PI = 3.14159265;
    float heading = length(direction.xz) > 1e-9 ? atan(direction.x, -direction.z) : 0.0;
    return vec2(0.5 + heading / (2.0 * PI) + turns, acos(clamp(direction.y, -1.0, 1.0)) / PI);
}
