#include "bounce/light_layers.h"

#include "interop/formulas.h"
#include "world/motion.h"

static vec3s own_color(const LightSetup *setup, const Lamp *lamp) {
    return scaled_light(color_in(lamp->color, setup->space), lamp->intensity);
}

static vec3s present_color(const LightSetup *setup, size_t index) {
    const Lamp *lamp = scene_lamp(setup->look->scene, index);
    if (!lamp->enabled || look_mutes_lamp(setup->look, index)) return vec3_all(0);
    return scaled_light(own_color(setup, lamp),
                        look_group_gain(setup->look, lamp->group) * lamp_flicker(lamp, index, setup->world->time));
}

static TracedLamp traced_lamp(const LightSetup *setup, size_t index) {
    const Lamp lamp = world_lamp(setup->world, setup->look->scene, index);
    TracedLamp source = {.position = lamp.position,
                         .outer_cosine = -2,
                         .range = lamp.range,
                         .radius = lamp.shadows ? lamp.radius : 0,
                         .inverse_square = lamp.falloff == FALLOFF_INVERSE_SQUARE,
                         .shadows = lamp.shadows,
                         .index = (uint32_t)index};
    if (!lamp.has_direction && !lamp.has_cone) return source;
    source.axis = vec3_direction(lamp.direction, vec3_of(0, -1, 0));
    source.outer_cosine = cosf(glm_rad(lamp.cone[1]));
    source.sharpness = 1 / fmaxf(cosf(glm_rad(lamp.cone[0])) - source.outer_cosine, 1e-6F);
    return source;
}

float traced_lamp_falloff(const TracedLamp *lamp, float distance) {
    return lamp_falloff(distance * distance, MIN(distance / lamp->range, 1), lamp->inverse_square);
}

float lamp_strength(const TracedLamp *lamp, vec3s position, vec3s normal) {
    const vec3s way = glms_vec3_sub(lamp->position, position);
    const float facing = glms_vec3_dot(way, normal);
    const float distance = glms_vec3_norm(way);
    if (facing <= 0 || distance >= lamp->range || distance == 0) return 0;
    const float strength = traced_lamp_falloff(lamp, distance) * facing / distance;
    if (lamp->outer_cosine < -1) return strength;
    return strength * cone_falloff((-glms_vec3_dot(way, lamp->axis) / distance - lamp->outer_cosine) * lamp->sharpness);
}

typedef struct {
    size_t lamps;
    size_t heard; // of them, not muted
    bool mixes_groups;
} LampLayer;

// A few lamps have a layer each. Otherwise the selected one has, and each group; the last layer takes what is left.
static void assign_layers(LightLayers *sources, const LightSetup *setup, LampLayer layers[MOST_LAYERS]) {
    const size_t first = (size_t)sources->layer_count;
    const size_t selected = setup->look->selected_lamp;
    const bool are_few = sources->lamps.count <= MOST_LONE_LAMPS;
    Index known = {0};
    if (!are_few && selected < sources->scene_lamp_count) index_put(&known, selected, 0);
    EACH (TracedLamp, lamp, sources->lamps) {
        const bool is_alone = are_few || lamp->index == selected;
        const uint64_t key =
            is_alone ? lamp->index : hash_string(0, scene_lamp(setup->look->scene, lamp->index)->group);
        const size_t wanted = index_intern(&known, key, known.count);
        lamp->layer = (uint32_t)(first + MIN(wanted, MOST_LAMP_LAYERS - 1));
        LampLayer *layer = &layers[lamp->layer];
        layer->lamps++;
        layer->heard += !look_mutes_lamp(setup->look, lamp->index);
        layer->mixes_groups |= wanted >= MOST_LAMP_LAYERS;
    }
    sources->layer_count += (int)MIN(known.count, MOST_LAMP_LAYERS);
    index_free(&known);
}

static void add_lamps(LightLayers *sources, const LightSetup *setup) {
    for (size_t i = 0; i < sources->scene_lamp_count; i++) {
        if (!scene_lamp(setup->look->scene, i)->enabled) continue;
        array_push(&sources->lamps, traced_lamp(setup, i));
        array_push(&sources->first_colors, present_color(setup, i));
    }
    LampLayer layers[MOST_LAYERS] = {0};
    assign_layers(sources, setup, layers);
    EACH (TracedLamp, source, sources->lamps) {
        const Lamp *lamp = scene_lamp(setup->look->scene, source->index);
        const LampLayer *layer = &layers[source->layer];
        const float gain = layer->mixes_groups ? look_group_gain(setup->look, lamp->group) : 1;
        const bool is_left_out =
            layer->heard && look_mutes_lamp(setup->look, source->index); // a layer muted whole needs no rays
        source->weight = layer->lamps == 1 ? vec3_all(1) : scaled_light(own_color(setup, lamp), is_left_out ? 0 : gain);
    }
}

static bool has_glow(const World *world) {
    EACH (const MaterialState, state, world->states)
        if (state->flags & MATERIAL_UNLIT) return true;
    return world->has_emissive;
}

LightLayers light_layers_of(const LightSetup *setup) {
    const Ambient *ambient = &setup->look->scene->data.ambient;
    const Sun *sun = shining_sun(setup->world);
    LightLayers sources = {.sky_layers = ambient->has_ground ? 2 : 1,
                           .panorama = assets_image(&setup->look->scene->assets, ambient->image),
                           .rotation = ambient->image ? ambient->rotation : 0,
                           .scene_lamp_count = scene_lamp_count(setup->look->scene)};
    sources.layer_count = sources.sky_layers;
    sources.sun_layer = sun ? sources.layer_count++ : -1;
    sources.glow_layer = has_glow(setup->world) ? sources.layer_count++ : -1;
    if (sun) sources.toward_sun = vec3_direction(glms_vec3_negate(sun->direction), vec3_of(0, 1, 0));
    sources.sun_shadows = sun && sun->shadows;
    if (sun && sun->shadows) sources.sun_radius = sinf(glm_rad(sun->angle / 2));
    add_lamps(&sources, setup);
    sources.channel_count = sources.layer_count + sources.sky_layers;
    sources.key =
        KEY(sources.sky_layers, sources.layer_count, sources.sun_layer, sources.sun_shadows, sources.scene_lamp_count,
            image_id(sources.panorama), sources.toward_sun, sources.sun_radius, sources.rotation);
    EACH (const TracedLamp, lamp, sources.lamps)
        sources.key = KEY(sources.key, lamp->position, lamp->weight, lamp->axis, lamp->outer_cosine, lamp->sharpness,
                          lamp->range, lamp->radius, lamp->inverse_square, lamp->shadows, lamp->layer, lamp->index);
    return sources;
}

void light_layers_free(LightLayers *sources) {
    array_free(&sources->lamps);
    array_free(&sources->first_colors);
}

// A layer's gain is what its lamps give now over what they gave when it was traced. That is exact for a lone lamp and
// for a group's gain, and follows the mean of a group's flicker.
static void mix_lamps(const LightLayers *sources, const LightSetup *setup, LayerGains *mix) {
    const Calibration *k = &setup->look->calibration;
    const bool are_same = sources->scene_lamp_count == scene_lamp_count(setup->look->scene);
    vec3s now[MOST_LAYERS] = {0};
    vec3s traced[MOST_LAYERS] = {0};
    for (size_t i = 0; i < sources->lamps.count; i++) {
        const TracedLamp *lamp = &sources->lamps.items[i];
        const vec3s color = are_same ? present_color(setup, lamp->index) : sources->first_colors.items[i];
        now[lamp->layer] = glms_vec3_add(now[lamp->layer], color);
        traced[lamp->layer] = glms_vec3_add(traced[lamp->layer], lamp->weight);
    }
    for (int layer = 0; layer < sources->layer_count; layer++) {
        vec3s ratio;
        for (int c = 0; c < 3; c++)
            ratio.raw[c] = traced[layer].raw[c] > 1e-20F ? now[layer].raw[c] / traced[layer].raw[c] : 0;
        mix->direct[layer] = scaled_light(ratio, k->lamp);
        mix->terms[layer] = HR_TERM_LAMP;
    }
}

LayerGains light_layers_mix(const LightLayers *sources, const LightSetup *setup) {
    const Calibration *k = &setup->look->calibration;
    const Ambient *ambient = &setup->look->scene->data.ambient;
    const Sun *sun = shining_sun(setup->world);
    LayerGains mix = {0};
    mix_lamps(sources, setup, &mix);
    for (int layer = 0; layer < sources->sky_layers; layer++) {
        const vec3s color = color_in(layer && ambient->has_ground ? ambient->ground : ambient->color, setup->space);
        const int direct = sources->layer_count + layer;
        mix.gains[direct] = scaled_light(scaled_light(color, ambient->intensity), k->ambient);
        mix.direct[layer] = mix.gains[direct];
        mix.terms[layer] = mix.terms[direct] = HR_TERM_AMBIENT;
    }
    if (sources->sun_layer >= 0) {
        const vec3s color = sun ? scaled_light(color_in(sun->color, setup->space), sun->intensity) : vec3_all(0);
        mix.direct[sources->sun_layer] = scaled_light(color, k->sun);
        mix.terms[sources->sun_layer] = HR_TERM_SUN;
    }
    if (sources->glow_layer >= 0) {
        mix.direct[sources->glow_layer] = vec3_all(1);
        mix.terms[sources->glow_layer] = HR_TERM_EMISSIVE;
    }
    for (int layer = 0; layer < sources->layer_count; layer++)
        mix.gains[layer] = scaled_light(mix.direct[layer], k->bounce);
    return mix;
}
