// Smoke near the eye is drawn in square blocks of pixels.
#include "common/view.glsl"

uniform int block;

// The pixel whose depth and optical depth stand for a whole block.
ivec2 pixel_of_block(ivec2 place) { return min(place * block + (block >> 1), textureSize(depth_buffer, 0) - 1); }
