#include "opening/light_meter.h"

enum { PATHS = 6, BOUNCES = 6 };

static float grey_of(vec3s color) { return (color.r + color.g + color.b) / 3; }

static void follow_path(MeterReading *sum, const Tracer *tracer, const Lights *lights, Hit hit, uint64_t *random) {
    float carried = 1;
    for (int bounce = 0; bounce < BOUNCES && carried > 0.02F; bounce++) {
        sum->lights += carried * illuminance_at(lights, tracer, hit.position, hit.face);
        if (!trace_nearest(tracer, scattered_from(&hit, random), HIT_CASTERS, &hit)) {
            sum->sky += carried;
            return;
        }
        const Shade shade = hit_shade(tracer, &hit);
        sum->glow += carried * grey_of(shade.unlit ? shade.diffuse : shade.emissive);
        carried *= shade.unlit ? 0 : fminf(grey_of(shade.diffuse), 0.9F);
    }
}

MeterReading light_meter_read(const FirstView *view, const Lights *lights) {
    const size_t step = 1 + lights->lamps.count / 100; // fewer paths where each costs more
    MeterReading sum = {0};
    uint64_t random = 0;
    float count = 0;
    for (size_t i = 0; i < PATHS * view->seen.count; i += step, count++)
        follow_path(&sum, view->tracer, lights, view->seen.items[i / PATHS], &random);
    return count > 0 ? (MeterReading){sum.lights / count, sum.sky / count, sum.glow / count} : (MeterReading){.sky = 1};
}
