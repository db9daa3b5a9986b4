#include "common/extent.glsl"

// From 0 to 1, and evenly spread over any small block of pixels: the R2 sequence, from the plastic number. It
// runs on from one tile to the next.
float pixel_noise(vec2 point) { return fract(dot(point - picture_extent.xy, vec2(0.7548777, 0.5698403))); }
