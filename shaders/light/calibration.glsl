// The look's constants. Each colour has its own multiplied in.
uniform float lamp_constant;
uniform vec3 ambient_above;
uniform vec3 ambient_below;
uniform vec3 sun_color;
uniform vec3 sun_glare_color;
uniform float specular_constant;

// The exposure, or 0 for a term that is muted.
uniform vec4 term_gains;
uniform float emissive_gain;

const float BRIGHTEST = 1e12; // far into white in every mode, yet no later product overflows
