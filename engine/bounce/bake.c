#include "bounce/bake.h"

#include "bounce/direct.h"
#include "bounce/links.h"
#include "trace/sampling.h"

#include <string.h>

enum { POINTS_EACH = 4, MOST_ROUNDS = 20, HIDDEN_RAYS = 16, SEEN_RAYS = 64, MOST_BRIGHT_POINTS = 4096 };

// The landings in one surfel, which sample its whole area.
typedef struct {
    uint32_t count;
    uint32_t some[POINTS_EACH];
} Arrivals;

// How brightly a landing shines by direct light.
typedef struct {
    float sky; // the sun's, and that of a panorama's sun
    float lamps;
} Shine;

typedef struct {
    Field *field;
    Progress *progress;
    Links links;
    size_t count; // of the surfels
    size_t layers;

    Arrivals *arrivals;
    Shine *shines;
    vec4s *lamp_light; // these three for each surfel and layer
    vec4s *last_bounce;
    vec4s *next_bounce;
    vec4s *noisy; // for each surfel and channel
} Oven;

static void count_arrivals(const Oven *oven) {
    for (uint32_t link = 0; link < oven->count * LINKS_EACH; link++) {
        if (oven->links.targets[link] < 0) continue;
        Arrivals *arrivals = &oven->arrivals[oven->links.targets[link]];
        const uint64_t slot =
            arrivals->count < POINTS_EACH ? arrivals->count : hash_mix(0, link) % (arrivals->count + 1);
        if (slot < POINTS_EACH) arrivals->some[slot] = link;
        arrivals->count++;
    }
}

static void light_by_lamps(void *context, size_t index) {
    const Oven *oven = context;
    if (oven->progress->is_cancelled) return;
    Surfel *surfel = &oven->field->surfels.all.items[index];
    const Arrivals *arrivals = &oven->arrivals[index];
    Spot spots[POINTS_EACH] = {surfel->spot};
    const int count = (int)MIN(arrivals->count, POINTS_EACH);
    for (int i = 0; i < count; i++) spots[i] = oven->links.landings[arrivals->some[i]].spot;
    add_soft_lamps(oven->field, surfel, spots, MAX(count, 1), oven->lamp_light + index * oven->layers);
}

static Shine shine_of(const Oven *oven, int32_t target, vec4s albedo, const vec4s *sharp) {
    const Sources *sources = &oven->field->sources;
    Shine shine = {0};
    for (int layer = 0; layer < sources->layer_count; layer++) {
        const vec4s soft = target < 0 ? glms_vec4_zero() : oven->lamp_light[target * sources->layer_count + layer];
        *(layer < sources->sky_layers || layer == sources->sun_layer ? &shine.sky : &shine.lamps) +=
            glms_vec4_max(glms_vec4_muladd(soft, albedo, sharp[layer]));
    }
    return shine;
}

// All that falls on a surfel, from its channels.
static void total_up(const Oven *oven, size_t index, const vec4s *channels, vec4s *light) {
    for (size_t layer = 0; layer < oven->layers; layer++) {
        light[layer] = glms_vec4_add(channels[layer], oven->lamp_light[index * oven->layers + layer]);
        if ((int)layer < oven->field->sources.sky_layers)
            light[layer] = glms_vec4_add(light[layer], channels[oven->layers + layer]);
    }
}

static void light_first(void *context, size_t index) {
    const Oven *oven = context;
    if (oven->progress->is_cancelled) return;
    vec4s *light = oven->last_bounce + index * oven->layers;
    total_up(oven, index, oven->links.emitted + index * (size_t)oven->field->sources.channel_count, light);
    for (size_t link = index * LINKS_EACH; link < (index + 1) * LINKS_EACH; link++) {
        const Landing *landing = &oven->links.landings[link];
        if (glms_vec3_max(landing->albedo) == 0) continue;
        const vec4s albedo = glms_vec4(landing->albedo, 0);
        vec4s sharp[MOST_LAYERS] = {0};
        add_sharp_light(oven->field, oven->links.targets[link], landing->spot.position, landing->spot.normal, albedo,
                        sharp);
        for (size_t layer = 0; layer < oven->layers; layer++)
            light[layer] = glms_vec4_muladds(sharp[layer], 1.0F / LINKS_EACH, light[layer]);
        oven->shines[link] = shine_of(oven, oven->links.targets[link], albedo, sharp);
    }
}

static Guide find_bright_patches(const Oven *oven) {
    const size_t links = oven->count * LINKS_EACH;
    double sky = 1e-30;
    double lamps = 1e-30;
    for (size_t i = 0; i < links; i++) {
        sky += (double)oven->shines[i].sky / (double)links;
        lamps += (double)oven->shines[i].lamps / (double)links;
    }
    BrightPoints points = {0};
    for (size_t i = 0; i < links; i++) {
        const float brightness = (float)MAX((double)oven->shines[i].sky / sky, (double)oven->shines[i].lamps / lamps);
        const int32_t target = oven->links.targets[i];
        if (brightness < 4 || target < 0) continue;
        const Spot *spot = &oven->links.landings[i].spot;
        const float size = oven->field->surfels.all.items[target].size;
        array_push(&points, (BrightPoint){spot->position, spot->normal, brightness,
                                          size * size / (float)oven->arrivals[target].count, size});
    }
    const size_t stride = points.count / MOST_BRIGHT_POINTS + 1;
    points.count /= stride;
    for (size_t i = 0; i < points.count; i++) points.items[i] = points.items[i * stride];
    const Guide guide = guide_create(&points, (float)links / (float)stride);
    array_free(&points);
    return guide;
}

// A landing without a surfel is taken to be as bright as the surfel that it was seen from.
static void bounce_once(void *context, size_t step) {
    const Oven *oven = context;
    const size_t layers = oven->layers;
    for (size_t index = 256 * step; index < MIN(256 * (step + 1), oven->count); index++) {
        vec4s *sum = oven->next_bounce + index * layers;
        memset(sum, 0, layers * sizeof *sum);
        for (size_t link = index * LINKS_EACH; link < (index + 1) * LINKS_EACH; link++) {
            const int32_t target = oven->links.targets[link];
            const vec4s *from = oven->last_bounce + (target < 0 ? index : (size_t)target) * layers;
            const vec4s passed = glms_vec4_scale(glms_vec4(oven->links.landings[link].albedo, 0), 1.0F / LINKS_EACH);
            for (size_t layer = 0; layer < layers; layer++)
                sum[layer] = glms_vec4_muladd(from[layer], passed, sum[layer]);
        }
    }
}

// Adds the last bounce to the field's light, times a gain for each layer, and leaves its total for each in `sums`.
static void add_bounce(const Oven *oven, const vec4s *gains, vec4s *sums) {
    memset(sums, 0, oven->layers * sizeof *sums);
    for (size_t at = 0; at < oven->count * oven->layers;)
        for (size_t layer = 0; layer < oven->layers; layer++, at++) {
            oven->field->light[at] = glms_vec4_muladd(oven->last_bounce[at], gains[layer], oven->field->light[at]);
            sums[layer] = glms_vec4_add(sums[layer], oven->last_bounce[at]);
        }
}

// Before long each bounce is a fixed share of the one before, and all the rest add up as a geometric series.
static void bounce_all(Oven *oven) {
    vec4s ones[MOST_LAYERS];
    vec4s rest[MOST_LAYERS] = {0};
    vec4s first[MOST_LAYERS];
    vec4s sums[2][MOST_LAYERS];
    for (size_t layer = 0; layer < MOST_LAYERS; layer++) ones[layer] = glms_vec4_one();
    add_bounce(oven, ones, first);
    memcpy(sums[0], first, sizeof first);
    bool is_settled = false;
    for (int round = 0; round < MOST_ROUNDS && !is_settled && !oven->progress->is_cancelled; round++) {
        parallel_for((oven->count + 255) / 256, SIZE_MAX, bounce_once, oven);
        vec4s *spare = oven->last_bounce;
        oven->last_bounce = oven->next_bounce;
        oven->next_bounce = spare;
        add_bounce(oven, ones, sums[!(round % 2)]);
        is_settled = round >= 3;
        for (size_t i = 0; i < 3 * oven->layers; i++) {
            const float now = sums[!(round % 2)][i / 3].raw[i % 3];
            const float share = MIN(now / MAX(sums[round % 2][i / 3].raw[i % 3], 1e-30F), MOST_ALBEDO);
            rest[i / 3].raw[i % 3] = share / (1 - share);
            is_settled &= now * rest[i / 3].raw[i % 3] <= 0.04F * first[i / 3].raw[i % 3];
        }
    }
    add_bounce(oven, rest, first);
}

// With the guide, this takes out the noise of the links' few rays.
static void gather_again(void *context, size_t index) {
    const Oven *oven = context;
    const Field *field = oven->field;
    if (oven->progress->is_cancelled) return;
    const Surfel *surfel = &field->surfels.all.items[index];
    vec4s *channels = oven->noisy + index * (size_t)field->sources.channel_count;
    const int rays = (surfel->is_seen ? SEEN_RAYS : HIDDEN_RAYS) / (field->is_sketch ? 2 : 1);
    gather(field, &(Gathering){surfel->spot, (uint32_t)(index + MOST_SURFELS), rays, .light = channels});
    total_up(oven, index, channels, oven->next_bounce + index * oven->layers);
    if (index % 256 == 0) oven->progress->done = 0.5F + 0.5F * sqrtf((float)index / (float)oven->count);
}

// A draft shows the surfels as they are, so each is averaged with those around it on its surface.
static void smooth_surfel(void *context, size_t index) {
    enum { AROUND = 7, OWN_WEIGHT = 3 };
    const Oven *oven = context;
    const Field *field = oven->field;
    const Surfel *surfel = &field->surfels.all.items[index];
    const size_t channels = (size_t)field->sources.channel_count;
    int32_t alike[AROUND + OWN_WEIGHT];
    int count = 0;
    while (count < OWN_WEIGHT) alike[count++] = (int32_t)index;
    for (int i = 0; i < AROUND && !oven->progress->is_cancelled; i++) {
        Spot near = surfel->spot;
        near.position = vec3_step(near.position, direction_around(near.face, 0.02F, (float)i / AROUND), surfel->size);
        if (surfel->clearance < surfel->size &&
            trace_is_between(field->scenery->tracer, surfel->spot.position, near.position))
            continue;
        alike[count] = surfels_find(&field->surfels, field->scenery->tracer, &near);
        count += alike[count] >= 0;
    }
    vec4s *smooth = field->gathered + index * channels;
    for (int i = 0; i < count; i++)
        for (size_t c = 0; c < channels; c++)
            smooth[c] = glms_vec4_muladds(oven->noisy[(size_t)alike[i] * channels + c], 1 / (float)count, smooth[c]);
}

void field_bake(Field *field, Progress *progress) {
    scenery_build(field->scenery, field->sources.panorama, field->space);
    field->from_panorama = sky_rotation(field->sources.rotation);
    field->clusters = lamp_clusters_create(&field->sources);
    if (!field->bounces) return;
    Oven oven = {field, progress, links_grow(field, progress), .layers = (size_t)field->sources.layer_count};
    oven.count = progress->is_cancelled ? 0 : field->surfels.all.count;

    oven.arrivals = allocate(oven.count, sizeof(Arrivals));
    oven.shines = allocate(oven.count, sizeof(Shine[LINKS_EACH]));
    vec4s **by_layer[] = {&oven.lamp_light, &oven.last_bounce, &oven.next_bounce, &field->light};
    for (size_t i = 0; i < COUNT_OF(by_layer); i++) *by_layer[i] = allocate(oven.count * oven.layers, sizeof(vec4s));

    count_arrivals(&oven);
    parallel_for(field->sources.lamps.count ? oven.count : 0, SIZE_MAX, light_by_lamps, &oven);
    parallel_for(oven.count, SIZE_MAX, light_first, &oven);
    field->guide = find_bright_patches(&oven);
    bounce_all(&oven);
    links_free(&oven.links);
    field->gathered = allocate(oven.count * (size_t)field->sources.channel_count, sizeof(vec4s));
    oven.noisy = allocate(oven.count * (size_t)field->sources.channel_count, sizeof(vec4s));
    parallel_for(oven.count, SIZE_MAX, gather_again, &oven);
    parallel_for(oven.count, SIZE_MAX, smooth_surfel, &oven);
    free(field->light);
    field->light = oven.next_bounce;

    free(oven.noisy);
    free(oven.arrivals);
    free(oven.shines);
    free(oven.lamp_light);
    free(oven.last_bounce);
}
