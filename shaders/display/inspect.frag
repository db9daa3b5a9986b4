// Raw values for the CPU to read: a rectangle of one layer, or with LAMP_PARTS what each lamp gives one pixel.
#include "display/layers.glsl"

uniform ivec2 origin;
uniform int row_length;

out vec4 out_value;

void main() {
    if (LAMP_PARTS) {
        int slot = int(gl_FragCoord.y) * row_length + int(gl_FragCoord.x);
        Surface surface = read_surface(origin);
        Light all = gather(surface, origin), one = NO_LIGHT;
        add_lamp(one, surface, slot / 2, true, true);
        // With linear_shade the expansion depends on all the light, so a lamp's part is its share of the whole term.
        vec3 bounced = BOUNCE ? bounce_at(surface).lamp / max(lamp_constant, 1e-20) : vec3(0.0);
        vec3 share = one.lamps / max(all.lamps + bounced, 1e-30);
        out_value = vec4(slot % 2 == 0 ? calibrate(surface, all).lamp * share : calibrate(surface, one).specular, 1.0);
    } else {
        ivec2 pixel = origin + ivec2(gl_FragCoord.xy);
        out_value = vec4(layer_value(pixel), inverse_depth_at(pixel) > 0.0);
    }
}
