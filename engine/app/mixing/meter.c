#include "app/mixing/meter.h"

#include "app/system/clock.h"

void meter_read_stats(Meter *meter, HrRenderer *renderer, HrScene *scene, const HrFrame *frame) {
    if (seconds_now() < meter->next_stats) return;
    meter->stats.size = sizeof meter->stats;
    if (!hr_stats(renderer, scene, frame, &meter->stats, NULL)) return;
    meter->pass_count = (int)fmin(meter->stats.pass_count, METER_PASSES);
    for (int i = 0; i < meter->pass_count; i++) meter->passes[i] = meter->stats.passes[i];
    meter->next_stats = seconds_now() + 0.3;
}

static void probe_point(Meter *meter, HrRenderer *renderer, HrScene *scene, const HrFrame *frame) {
    meter->probe.size = sizeof meter->probe;
    meter->probed = meter->point;
    meter->has_probe = hr_probe(renderer, scene, frame, (int)(meter->point.x * (float)frame->width),
                                (int)(meter->point.y * (float)frame->height), &meter->probe, NULL);
    for (int i = 0; meter->has_probe && i < meter->probe.lamp_count && i < METER_LAMPS; i++)
        meter->lamps[i] = meter->probe.lamps[i];
}

void meter_read_probe(Meter *meter, HrRenderer *renderer, HrScene *scene, const HrFrame *frame) {
    const double started = seconds_now();
    const bool has_moved = meter->probed.x != meter->point.x || meter->probed.y != meter->point.y;
    if (!meter->has_point || (!has_moved && started < meter->next_probe)) return;
    probe_point(meter, renderer, scene, frame);
    if (has_moved || !meter->is_pinned) meter->wanted_brightness = brightness_of(&meter->probe);
    meter->next_probe = seconds_now() + fmax(0.3, 6 * (seconds_now() - started));
}

float luminance(const float color[3]) { return 0.2126F * color[0] + 0.7152F * color[1] + 0.0722F * color[2]; }

float brightness_of(const HrProbe *probe) {
    return luminance((const float[]){probe->color[0], probe->color[1], probe->color[2]});
}

typedef struct {
    Meter *meter;
    Document *document;
    HrRenderer *renderer;
    HrFrame frame;
    LightPath path;
} Trial;

// How much too bright the pixel is at this intensity, taken to three digits as a person would type it.
static float excess_at(const Trial *trial, float intensity) {
    char yaml[32];
    snprintf(yaml, sizeof yaml, "%.3g", (double)intensity);
    edit_yaml(trial->document, trial->path.text, yaml);
    probe_point(trial->meter, trial->renderer, trial->document->scene, &trial->frame);
    return brightness_of(&trial->meter->probe) - trial->meter->wanted_brightness;
}

// More light never darkens, so bisection will do, whatever the mode, the fog or the glass in between.
static bool bisect(const Trial *trial, float start) {
    float low = 0;
    float high = INFINITY;
    float intensity = start;
    for (int round = 0; round < 20; round++) {
        const float excess = excess_at(trial, intensity);
        if (fabsf(excess) <= 0.5F || high / low < 1.01F) return true;
        *(excess > 0 ? &high : &low) = intensity;
        intensity = isinf(high) ? 4 * low : low > 0 ? sqrtf(low * high) : high / 4;
        if (intensity > start * 1e5F) break;
    }
    return false;
}

void meter_match(Meter *meter, Document *document, HrRenderer *renderer, HrFrame frame, const Mixer *mixer) {
    frame.compare = NULL;
    frame.view = HR_VIEW_FINAL;
    const Trial trial = {meter, document, renderer, frame, light_path(mixer->selected, "intensity")};
    const char *name = light_name(mixer, mixer->selected);
    const float start = number_at(document, trial.path.text);
    document_update(document);
    const uint64_t revision = document->info.revision;
    const float excess_when_off = excess_at(&trial, 0);
    if (fabsf(excess_when_off) <= 0.5F || (excess_when_off < 0 && bisect(&trial, start > 0 ? start : 1))) {
        notify(document, "Set %s to %.3g", name, (double)number_at(document, trial.path.text));
        return;
    }
    const double reached = (double)brightness_of(&meter->probe);
    document_update(document);
    if (document->info.revision != revision) hr_scene_undo(document->scene, NULL);
    if (excess_when_off > 0)
        notify(document, "Even without %s, that point has a brightness of %.0f", name, reached);
    else
        notify(document, "However strong, %s brings that point only to %.0f", name, reached);
}
