// From 0 to 1, and evenly spread over any small block of pixels: the R2 sequence, from the plastic number.
float pixel_noise(vec2 point) { return fract(dot(point, vec2(0.7548777, 0.5698403))); }
