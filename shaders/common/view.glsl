// Positions in every shader are relative to the eye, along the world's axes. That keeps them precise far from the origin.
uniform vec3 ray_at_origin;
uniform vec3 ray_per_x;
uniform vec3 ray_per_y;
uniform vec2 inverse_depth_terms;
uniform sampler2D depth_buffer;

const float FAR_AWAY = 1e18;

// Reaches 1 along the view axis.
vec3 ray_through(vec2 point) { return ray_at_origin + ray_per_x * point.x + ray_per_y * point.y; }

// For textures as large as the picture. In software a sampler that does not filter is quicker than texelFetch.
vec2 uv_of(ivec2 pixel) { return (vec2(pixel) + 0.5) / vec2(textureSize(depth_buffer, 0)); }

// 1 / the distance along the view axis; 0 for the background.
float inverse_depth_at(vec2 uv) { return (textureLod(depth_buffer, uv, 0.0).r - inverse_depth_terms.x) * inverse_depth_terms.y; }

float inverse_depth_at(ivec2 pixel) { return inverse_depth_at(uv_of(pixel)); }

float depth_of(float inverse_depth) { return 1.0 / max(inverse_depth, 1.0 / FAR_AWAY); }

float depth_at(ivec2 pixel) { return depth_of(inverse_depth_at(pixel)); }
