// From a tile, looks into the small picture of the whole view. Points are in the tile's pixels, and may be beyond it.
#include "common/extent.glsl"
#include "common/view.glsl"

uniform vec3 tile_in_overview; // its corner, and the side of its pixels
uniform sampler2D overview_inverse_depth;

bool is_in_tile(ivec2 pixel) { return pixel == clamp(pixel, ivec2(0), textureSize(depth_buffer, 0) - 1); }

vec2 in_overview(vec2 point) { return tile_in_overview.xy + tile_in_overview.z * point; }

ivec2 overview_pixel(vec2 at) { return clamp(ivec2(at), ivec2(0), textureSize(overview_inverse_depth, 0) - 1); }

// Along the ray of the overview's own pixel, so that it lies on the surface.
vec3 overview_position(vec2 point) {
    ivec2 pixel = overview_pixel(in_overview(point));
    vec3 ray = ray_through((vec2(pixel) + 0.5 - tile_in_overview.xy) / tile_in_overview.z);
    return ray / max(texelFetch(overview_inverse_depth, pixel, 0).r, 1.0 / FAR_AWAY);
}
