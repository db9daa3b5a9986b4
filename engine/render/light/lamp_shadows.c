#include "render/light/lamp_shadows.h"

#include "render/common/rank.h"
#include "render/light/casters.h"

static const float NEAR_SHARE = 1e-4F; // of the range, as in shaders/light/shadows.glsl

static float face_scale(const Texture *maps) { return 1 - 6 / (float)maps->width; }

// The nearest lamps that want shadows. Each keeps the slot it had, and with it its maps. Returns how many there are.
static size_t give_out_slots(const Frame *frame, LampShadows *shadows) {
    ARRAY(Rank) wanting = {0};
    for (size_t i = 0; i < scene_lamp_count(frame->scene); i++) {
        const Lamp *lamp = scene_lamp(frame->scene, i);
        if (lamp->enabled && lamp->shadows)
            array_push(&wanting, (Rank){glms_vec3_distance2(world_lamp(frame->world, frame->scene, i).position,
                                                            frame->pose.position),
                                        i});
    }
    array_sort(&wanting, nearer_first);
    const size_t count = MIN(wanting.count, LIMIT_SHADOWED_LAMPS);
    bool has_slot[LIMIT_SHADOWED_LAMPS] = {false};
    for (size_t at = 0; at < LIMIT_SHADOWED_LAMPS; at++) {
        ShadowSlot *slot = &shadows->slots[at];
        size_t i = 0;
        while (i < count && wanting.items[i].index != slot->lamp) i++;
        slot->is_used = slot->is_used && i < count && at < count;
        if (slot->is_used) has_slot[i] = true;
    }
    shadows->slots_key = 0;
    for (size_t at = 0, i = 0; at < count; at++) {
        while (i < count && has_slot[i]) i++;
        if (!shadows->slots[at].is_used && i < count)
            shadows->slots[at] = (ShadowSlot){.lamp = wanting.items[i++].index, .is_used = true};
        shadows->slots_key = hash_mix(shadows->slots_key + 1, shadows->slots[at].lamp);
    }
    array_free(&wanting);
    return count;
}

static void draw_faces(const Frame *frame, const Texture *maps, const Lamp *lamp, vec3s position, int first_layer) {
    const float to_corner = 56; // degrees from a face's middle, with its overlap
    for (int face = 0; face < 6; face++) {
        vec3s axes[3] = {0};
        axes[0].raw[face / 2] = face % 2 ? -1 : 1;
        axes[1].raw[(face / 2 + 1) % 3] = axes[2].raw[(face / 2 + 2) % 3] = face_scale(maps);
        const bool is_spot = lamp->has_direction || lamp->has_cone;
        const float off_axis =
            glm_deg(acosf(glm_clamp(glms_vec3_dot(axes[0], vec3_direction(lamp->direction, axes[0])), -1, 1)));
        if (is_spot && off_axis > lamp->cone[1] + to_corner) continue;
        const Projection projection = {position, perspective_along(axes[1], axes[2], axes[0], NEAR_SHARE * lamp->range),
                                       (float)maps->width / 2, true};
        casters_draw(frame, maps, first_layer + face, &projection, lamp->range, NULL);
    }
    frame_pass_done(frame, "lamp shadows");
}

const LampShadows *lamp_shadows_draw(LampShadows *shadows, const Frame *frame) {
    const uint64_t choice_key = HASH(hash_mix(frame->view_key, frame->scene->revision.lamps), frame->request.time);
    if (shadows->choice_key == choice_key) return shadows;
    shadows->choice_key = choice_key;
    const int count = (int)give_out_slots(frame, shadows);
    if (!count) return shadows;
    const int size = count <= 4 ? 768 : 512;
    const bool is_blank = texture_shape(frame->gpu, &shadows->maps,
                                        (TextureShape){"the lamps' shadow maps", GL_DEPTH_COMPONENT32F, size, size,
                                                       6 * count, .smooth = true, .compares = true});
    shadows->slots_key = hash_mix(shadows->slots_key, (uint64_t)size);
    for (int at = 0; at < count; at++) {
        ShadowSlot *slot = &shadows->slots[at];
        const Lamp placed = world_lamp(frame->world, frame->scene, slot->lamp);
        const Lamp *lamp = &placed;
        const vec3s position = lamp->position;
        const float reach[] = {lamp->range, lamp->has_direction || lamp->has_cone ? lamp->cone[1] : 180};
        const uint64_t lamp_key = HASH(HASH(HASH(0, position), lamp->direction), reach);
        const bool is_same_lamp = !is_blank && slot->lamp_key == lamp_key;
        if (is_same_lamp && slot->world_revision == frame->world->revision) continue;
        const uint64_t casters = casters_key(frame, box_around(position, lamp->range));
        if (!is_same_lamp || slot->casters_key != casters) draw_faces(frame, &shadows->maps, lamp, position, 6 * at);
        *slot = (ShadowSlot){slot->lamp, true, lamp_key, casters, frame->world->revision};
    }
    return shadows;
}

void lamp_shadows_set_uniforms(const Frame *frame, const LampShadows *shadows) {
    const Texture *maps = &shadows->maps;
    if (!maps->name) return;
    set_texture(frame->gpu, "lamp_shadow_maps", maps);
    set_float(frame->gpu, "lamp_texel", 1 / (float)maps->width);
    set_float(frame->gpu, "lamp_face_scale", face_scale(maps));
}

void lamp_shadows_free(LampShadows *shadows) { texture_free(&shadows->maps); }
