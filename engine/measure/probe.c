#include "measure/probe.h"

#include "bounce/lamp_shares.h"

#include <string.h>

static vec4s read_layer(Renderer *renderer, const Frame *frame, Layer layer, const int pixel[4], float *rgb) {
    vec4s value;
    frame_read_layer(renderer, frame, layer, pixel, &value);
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
static void find_lamp_parts(Renderer *renderer, const Frame *frame, const int pixel[4], vec3s from_eye,
                            LampParts *parts) {
    const Lamps *lamps = frame_lamps(renderer, frame);
    PackedLamps near = {0};
    ARRAY(int) indices = {0};
    for (size_t i = 0; i < lamps->all.count; i++) {
        PackedLamp lamp = lamps->all.items[i];
        lamp.position = glms_vec3_sub(lamp.position, frame->view.projection.origin);
        if (glms_vec3_distance(lamp.position, from_eye) > 1.001F * lamp.range) continue;
        array_push(&near, lamp);
        array_push(&indices, (int)i);
    }
    vec4s *values = allocate(2 * near.count, sizeof *values);
    if (near.count) frame_read_lamps(renderer, frame, pixel[0], pixel[1], &near, values);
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
static void add_bounced_parts(const TracedLight *traced, const Frame *frame, const int pixel[4], vec3s term,
                              LampParts *parts) {
    const LightSetup setup = bounce_setup(frame, frame->looks);
    const size_t count = scene_lamp_count(frame->scene);
    if (!frame->looks[0].render.bounce || !traced->cache || traced->cache->sources.scene_lamp_count != count) return;
    const LayerGains mix = light_layers_mix(&traced->cache->sources, &setup);
    vec3s *shares = allocate(count, sizeof *shares);
    lamp_shares_at(traced->cache, &mix,
                   camera_ray(&traced->probes->opaque.camera, (float)(frame->crop.x + pixel[0]) + 0.5F,
                              (float)(frame->crop.y + pixel[1]) + 0.5F),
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
static bool is_right_of_wipe(const Frame *frame, int x) {
    const float divider = (frame->request.wipe + 1) / 2 * (float)frame->request.width;
    return !frame_has(frame, HR_FRAME_DIFFERENCE) && (float)x + 0.5F >= divider;
}

static void swap_looks(Frame *frame) {
    const Look first = frame->looks[0];
    frame->looks[0] = frame->looks[1];
    frame->looks[1] = first;
}

void probe_pixel(Renderer *renderer, Frame *frame, int x, int y, HrProbe *probe, LampParts *parts) {
    const int pixel[4] = {x - frame->crop.x, frame->request.height - 1 - y - frame->crop.y, 1, 1};
    texture_read(frame->gpu, frame_picture(renderer), pixel, GL_RGB, GL_UNSIGNED_BYTE, probe->color);
    if (frame->look_count > 1 && is_right_of_wipe(frame, x)) swap_looks(frame);
    if (frame->rival && is_right_of_wipe(frame, x)) {
        renderer = frame_rival(renderer);
        frame = frame->rival;
    }
    parts->count = 0;
    if (frame->world->volumes.count || frame->request.view == HR_VIEW_THERMAL)
        probe->thickness = read_layer(renderer, frame, LAYER_THICKNESS, pixel, NULL).x;

    const vec4s from_eye = read_layer(renderer, frame, LAYER_POSITION, pixel, NULL);
    probe->hit = from_eye.w > 0;
    if (!probe->hit) return;
    for (int axis = 0; axis < 3; axis++) probe->position[axis] = from_eye.raw[axis] + frame->pose.position.raw[axis];
    read_layer(renderer, frame, LAYER_NORMAL, pixel, probe->normal);
    read_layer(renderer, frame, LAYER_DIFFUSE, pixel, probe->diffuse);
    read_layer(renderer, frame, LAYER_LIGHT, pixel, probe->light);
    for (Layer term = LAYER_LAMP; term <= LAYER_EMISSIVE; term++)
        read_layer(renderer, frame, term, pixel, probe->terms[term]);
    find_lamp_parts(renderer, frame, pixel, glms_vec3(from_eye), parts);
    add_bounced_parts(frame_traced_light(renderer), frame, pixel, vec3_from(probe->terms[HR_TERM_LAMP]), parts);
    array_sort(parts, stronger_first);
    probe->lamps = parts->items;
    probe->lamp_count = (int)parts->count;
}
