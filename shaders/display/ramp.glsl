// The colour scale of a view and of its legend.
UNFORWARDED uniform vec4 ramp_colors[RAMP_STOPS];
uniform bool ramp_is_banded;

vec3 ramp(float way) {
    float at = clamp(way, 0.0, 0.99999) * float(ramp_is_banded ? RAMP_STOPS : RAMP_STOPS - 1);
    int stop = int(at);
    return mix(ramp_colors[stop].rgb, ramp_colors[min(stop + 1, RAMP_STOPS - 1)].rgb, ramp_is_banded ? 0.0 : fract(at));
}
