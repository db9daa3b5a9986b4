// Where glass makes a pixel look.
#include "common/extent.glsl"
#include "common/view.glsl"
#include "effects/optical_depth.glsl"

float distance_at(vec2 point) { return depth_at(ivec2(point)) * length(ray_through(point)); }

// Pixels of shift for each metre of glass, the distance to it, and its thickness.
vec4 refraction_at(ivec2 pixel) { return sums_at(textureSize(thickness_sums, 0).z - 1, pixel); }

// The bending eases off toward the picture's edge, beyond which there is nothing to show.
vec2 bent(vec2 point, vec4 refraction) {
    vec2 shift = refraction.xy * max(refraction.w, 0.0);
    vec2 room = mix(point - picture_extent.xy, picture_extent.zw - point, greaterThan(shift, vec2(0.0))) - 0.49;
    return point + shift * room * inversesqrt(room * room + 4.0 * shift * shift);
}

// What lies inside the glass, as under water, is dimmed by its own depth there.
bool ends_in_glass(vec2 point, vec4 refraction) { return refraction.z + refraction.w > 0.999 * distance_at(point); }
