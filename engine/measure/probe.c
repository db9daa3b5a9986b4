#include "measure/probe.h"

#include "bounce/lamp_shares.h"

#include <string.h>

static vec4s read_layer(Renderer *renderer, const Request *request, Layer layer, const int pixel[4], float *rgb) {
    vec4s value;
    frame_read_layer(&renderer->drawn, request, layer, pixel, &value);
    if (rgb) memcpy(rgb, value.raw, sizeof(vec3s));
    return value;
}

static float strength_of(const HrLampPart *part) {
    return color_luminance(glms_vec3_add(vec3_from(part->lamp), vec3_from(part->specular)));
}

static int stronger_first(const void *a, const void *b) {
    const HrLampPart *first = a;
    const HrLampPart *second = b;
    const int order = ORDER(strength_of(second), strength_of(first));
    return order ? order : ORDER(first->index, second->index);
}

// The shader that lights the picture also splits the pixel's light, so the parts cannot disagree with the whole.
static void find_lamp_parts(Renderer *renderer, const Request *request, const int pixel[4], vec3s from_eye,
                            LampParts *parts) {
    const PackedLamps *lamps = frame_lamps(&renderer->drawn, request);
    PackedLamps near = {0};
    ARRAY(int) indices = {0};
    for (size_t i = 0; i < lamps->count; i++) {
        PackedLamp lamp = lamps->items[i];
        lamp.position = glms_vec3_sub(lamp.position, request->frame.view.projection.origin);
        if (glms_vec3_distance(lamp.position, from_eye) > 1.001F * lamp_range(&lamp)) continue;
        array_push(&near, lamp);
        array_push(&indices, (int)i);
    }
    vec4s *values = allocate(2 * near.count, sizeof *values);
    if (near.count) frame_read_lamps(&renderer->drawn, request, pixel[0], pixel[1], &near, values);
    for (size_t i = 0; i < indices.count; i++) {
        HrLampPart part = {.index = indices.items[i]};
        memcpy(part.lamp, values[2 * i].raw, sizeof part.lamp);
        memcpy(part.specular, values[2 * i + 1].raw, sizeof part.specular);
        if (strength_of(&part) > 0) array_push(parts, part);
    }
    free(values);
    array_free(&indices);
    array_free(&near);
}

// What the lamps' direct parts leave of the lamp term has bounced, and is shared out among them.
static void add_bounced_parts(const TracedLight *traced, const Request *request, const int pixel[4], vec3s term,
                              LampParts *parts) {
    const LightSetup setup = bounce_setup(&request->frame, request->looks);
    const size_t count = scene_lamp_count(request->looks[0].scene);
    if (!request->looks[0].render.bounce || !traced->cache || traced->cache->sources.scene_lamp_count != count) return;
    const LayerGains mix = light_layers_mix(&traced->cache->sources, &setup);
    vec3s *shares = allocate(count, sizeof *shares);
    lamp_shares_at(traced->cache, &mix,
                   camera_ray(&traced->probes->opaque.camera, (float)(request->frame.crop.x + pixel[0]) + 0.5F,
                              (float)(request->frame.crop.y + pixel[1]) + 0.5F),
                   shares);
    HrLampPart *all = allocate(count, sizeof *all);
    EACH (const HrLampPart, part, *parts) {
        all[part->index] = *part;
        term = glms_vec3_sub(term, vec3_from(part->lamp));
    }
    vec3s total = vec3_all(1e-30F);
    for (size_t i = 0; i < count; i++) total = glms_vec3_add(total, shares[i]);
    parts->count = 0;
    for (size_t i = 0; i < count; i++) {
        all[i].index = (int)i;
        for (int c = 0; c < 3; c++) all[i].lamp[c] += fmaxf(term.raw[c], 0) * (shares[i].raw[c] / total.raw[c]);
        if (strength_of(&all[i]) > 0) array_push(parts, all[i]);
    }
    free(all);
    free(shares);
}

// Right of the wipe, the pixel was made with the other look.
static bool is_right_of_wipe(const Request *request, int x) {
    const float divider = (request->options.wipe + 1) / 2 * (float)request->options.width;
    return !request_has(request, HR_FRAME_DIFFERENCE) && (float)x + 0.5F >= divider;
}

static void swap_looks(Request *request) {
    const Look first = request->looks[0];
    request->looks[0] = request->looks[1];
    request->looks[1] = first;
}

void probe_pixel(Renderer *renderer, Request *request, int x, int y, HrProbe *probe, LampParts *parts) {
    const int pixel[4] = {x - request->frame.crop.x, request->options.height - 1 - y - request->frame.crop.y, 1, 1};
    texture_read(request->frame.gpu, renderer->drawn.picture, pixel, GL_RGB, GL_UNSIGNED_BYTE, probe->color);
    if (request->look_count > 1 && is_right_of_wipe(request, x)) swap_looks(request);
    if (request->rival && is_right_of_wipe(request, x)) {
        renderer = renderer->rival;
        request = request->rival;
    }
    parts->count = 0;
    if (request->frame.world->volumes.count || request->options.view == HR_VIEW_THERMAL)
        probe->thickness = read_layer(renderer, request, LAYER_THICKNESS, pixel, NULL).x;

    const vec4s from_eye = read_layer(renderer, request, LAYER_POSITION, pixel, NULL);
    probe->hit = from_eye.w > 0;
    if (!probe->hit) return;
    for (int axis = 0; axis < 3; axis++)
        probe->position[axis] = from_eye.raw[axis] + request->frame.pose.position.raw[axis];
    read_layer(renderer, request, LAYER_NORMAL, pixel, probe->normal);
    read_layer(renderer, request, LAYER_DIFFUSE, pixel, probe->diffuse);
    read_layer(renderer, request, LAYER_LIGHT, pixel, probe->light);
    for (Layer term = LAYER_LAMP; term <= LAYER_EMISSIVE; term++)
        read_layer(renderer, request, term, pixel, probe->terms[term]);
    find_lamp_parts(renderer, request, pixel, glms_vec3(from_eye), parts);
    add_bounced_parts(&renderer->drawn.scheduled.traced, request, pixel, vec3_from(probe->terms[HR_TERM_LAMP]), parts);
    array_sort(parts, stronger_first);
    probe->lamps = parts->items;
    probe->lamp_count = (int)parts->count;
}
