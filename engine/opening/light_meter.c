#include "opening/light_meter.h"

enum { PATHS = 6, BOUNCES = 6 };

static const float SKY_BELOW = 0.4F;  // as a share of the sky above
static const float HIGHLIGHTS = 2.2F; // the most light on the brightest tenth of the zones, for a level of 1

static float grey_of(vec3s color) { return (color.r + color.g + color.b) / 3; }

static void follow_path(MeterReading *sum, const Tracer *tracer, const Lights *lights, const SeenPoint *start,
                        uint64_t *random) {
    const int zone = start->zone;
    Hit hit = start->hit;
    float carried = start->weight;
    for (int bounce = 0; bounce < BOUNCES && carried > 0.02F * start->weight; bounce++) {
        sum->lights.zones[zone] += carried * illuminance_at(lights, tracer, hit.position, hit.face);
        const Ray ray = scattered_from(&hit, random);
        if (!trace_nearest(tracer, ray, HIT_CASTERS, &hit)) {
            sum->sky.zones[zone] += carried * (ray.direction.y > 0 ? 1 : SKY_BELOW);
            return;
        }
        const Shade shade = hit_shade(tracer, &hit);
        sum->glow.zones[zone] += carried * grey_of(shade.unlit ? shade.diffuse : shade.emissive);
        carried *= shade.unlit ? 0 : fminf(grey_of(shade.diffuse), 0.9F);
    }
}

MeterReading light_meter_read(const FirstView *view, const Lights *lights) {
    const size_t step = 1 + lights->lamps.count / 100; // fewer paths where each costs more
    MeterReading reading = {0};
    float weights[VIEW_ZONES] = {0};
    uint64_t random = 0;
    for (size_t i = 0; i < PATHS * view->seen.count; i += step) {
        const SeenPoint *point = &view->seen.items[i / PATHS];
        follow_path(&reading, view->tracer, lights, point, &random);
        weights[point->zone] += point->weight;
    }
    for (int zone = 0; zone < VIEW_ZONES; zone++) {
        if (weights[zone] == 0) continue;
        reading.lights.zones[zone] /= weights[zone];
        reading.sky.zones[zone] /= weights[zone];
        reading.glow.zones[zone] /= weights[zone];
    }
    return reading;
}

void zone_light_add(ZoneLight *sum, const ZoneLight *source, float gain) {
    for (int zone = 0; zone < VIEW_ZONES; zone++) sum->zones[zone] += gain * source->zones[zone];
}

float light_meter_level(const FirstView *view, const ZoneLight *light) {
    const float black = 0.05F; // so that one unlit zone does not outweigh the rest
    float logs[VIEW_ZONES];
    for (int zone = 0; zone < VIEW_ZONES; zone++) logs[zone] = logf(black + light->zones[zone]);
    float sum = 0;
    float weight = 0;
    EACH (const SeenPoint, point, view->seen) {
        sum += point->weight * logs[point->zone];
        weight += point->weight;
    }
    return weight > 0 ? expf(sum / weight) - black : INFINITY;
}

float light_meter_gain(const FirstView *view, const ZoneLight *base, const ZoneLight *source, float level, float least,
                       float most) {
    enum { HALVINGS = 12 };
    for (int i = 0; i < HALVINGS; i++) {
        const float gain = sqrtf(least) * sqrtf(most);
        ZoneLight sum = *base;
        zone_light_add(&sum, source, gain);
        ZoneLight added = {0};
        zone_light_add(&added, source, gain);
        if (light_meter_level(view, &sum) < level && quantile(added.zones, VIEW_ZONES, 0.9F) < HIGHLIGHTS * level)
            least = gain;
        else
            most = gain;
    }
    return least;
}
