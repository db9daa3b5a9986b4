// One triangle a particle, placed by its birth record and the time alone.
#ifdef LIT
#include "fog/air_light.glsl"
#endif

// Two texels a record: position, tick of birth;  velocity, emitter << 12 | share of the lifetime.
uniform usamplerBuffer records;
uniform int capacity;
// Two texels an emitter: acceleration, drag;  shortest and longest lifetime, where its curves start, and their steps.
// Then two texels for each step of a curve: light, opacity;  size, sprite, softness, and -1.
// A lit emitter has its colour in place of the light, and its intensity in place of the -1.
uniform usamplerBuffer emitters;

// Time is a wrapping count of ticks, so an age is as exact after a month as after a second.
uniform uint now;
uniform float now_fraction;
uniform float tick;

uniform mat4 projection;
uniform vec3 eye;
uniform vec3 view_right;
uniform vec3 view_up;
uniform vec2 filled; // the share of the target that the picture fills, when it is drawn in blocks

out vec2 corner; // 1 at the rim
flat out vec4 light_and_opacity;
flat out vec3 traits; // sprite, softness, depth

vec4 emitter_texel(int index) { return uintBitsToFloat(texelFetch(emitters, index)); }

// dv/dt = acceleration - drag * v. Near no drag the closed form cancels, and its series takes over.
vec3 travelled(vec3 velocity, vec3 acceleration, float drag, float age) {
    float u = drag * age;
    float coasting = (1.0 - exp(-u)) / max(u, 1e-9);
    float falling = (1.0 - coasting) / max(u, 1e-9);
    if (u < 0.1) {
        falling = 0.5 - u * (1.0 / 6.0 - u * (1.0 / 24.0 - u / 120.0));
        coasting = 1.0 - u * falling;
    }
    return (velocity * coasting + acceleration * (age * falling)) * age;
}

#ifdef LIT
uniform mat4 list_projection; // of the view that the lamp lists are for
uniform vec2 list_size;

// At its centre, or the nearest point to that in the picture: lamp lists and shadow maps end at the picture's edge.
vec3 lit_color(vec3 color, vec3 center) {
    vec4 clip = list_projection * vec4(center, 1.0);
    vec2 held = clamp(clip.xy, -abs(clip.w), abs(clip.w));
    center += view_right * ((held.x - clip.x) / (list_projection * vec4(view_right, 0.0)).x) +
              view_up * ((held.y - clip.y) / (list_projection * vec4(view_up, 0.0)).y);
    vec2 pixel = clamp((0.5 + 0.5 * held / max(clip.w, 1e-12)) * list_size, vec2(0.0), list_size - 1.0);
    return shown_in_air(color, light_in_air(center, lamp_list(ivec2(pixel)), 1.0));
}
#endif

void forward_uniforms(); // engine/gpu/uniform_varyings.h says why

void main() {
    forward_uniforms();
    int slot = gl_VertexID / 3;
    int vertex = gl_VertexID - 3 * slot;
    slot -= slot >= capacity ? capacity : 0;
    uvec4 born = texelFetch(records, 2 * slot), thrown = texelFetch(records, 2 * slot + 1);
    int emitter = 2 * int(thrown.w >> 12);
    vec4 force = emitter_texel(emitter), life = emitter_texel(emitter + 1);

    float age = max(float(int(now - born.w)) + now_fraction, 0.0) * tick;
    float lived = age / mix(life.x, life.y, float(thrown.w & 4095u) / 4095.0);
    float along = min(lived, 0.99999) * life.w;
    // Never by way of a float: it would be a denormal, which a GPU may flush to zero.
    int key = int(texelFetch(emitters, emitter + 1).z) + 2 * int(along);
    light_and_opacity = emitter_texel(key);
    vec4 look = emitter_texel(key + 1);
    if (CURVES) {
        light_and_opacity = mix(light_and_opacity, emitter_texel(key + 2), fract(along));
        look = mix(look, emitter_texel(key + 3), fract(along));
    }

    // The smallest triangle around a disc, or for a texture around a square.
    corner = vertex == 0 ? vec2(-1.7321, -1.0) : vertex == 1 ? vec2(1.7321, -1.0) : vec2(0.0, 2.0);
    if (TEXTURES && look.y >= 1.5) corner = vertex == 0 ? vec2(-2.0, -1.0) : vertex == 1 ? vec2(2.0, -1.0) : vec2(0.0, 3.0);
    vec3 center = uintBitsToFloat(born.xyz) - eye + travelled(uintBitsToFloat(thrown.xyz), force.xyz, force.w, age);
    float radius = lived < 1.0 ? 0.5 * look.x : 0.0;
    gl_Position = projection * vec4(center + (view_right * corner.x + view_up * corner.y) * radius, 1.0);
    traits = vec3(look.yz, gl_Position.w);
#ifdef TEXTURES // half of the triangle is beside the square, and is worth cutting off if it is large
    vec3 room = look.y >= 1.5 && radius > 0.02 * gl_Position.w ? 1.02 - vec3(corner, -corner.x) : vec3(1.0);
    gl_ClipDistance[0] = room.x;
    gl_ClipDistance[1] = room.y;
    gl_ClipDistance[2] = room.z;
#endif
#ifdef LIT
    if (look.w > -0.5) light_and_opacity.rgb = look.w * lit_color(light_and_opacity.rgb, center);
#endif

    // It fades out before the eye passes through it, over its own radius or at most a metre.
    float presence = smoothstep(0.2, 1.0, gl_Position.w / clamp(radius, 1e-12, 1.0));
    light_and_opacity *= presence;
    if (presence <= 0.0) gl_Position = vec4(2.0, 2.0, 0.0, 1.0);
    if (IN_BLOCKS) gl_Position.xy = (gl_Position.xy + gl_Position.w) * filled - gl_Position.w;
}
