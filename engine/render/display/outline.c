#include "render/display/outline.h"

#include "render/common/instances.h"
#include "world/item.h"

OutlinedItems outlined_items(const Scene *scene, const char *const *paths) {
    OutlinedItems items = {scene, paths};
    for (; paths && *paths; paths++) items.key = KEY(items.key, *paths);
    return items;
}

static void draw_mask(Outline *outline, const Frame *frame, const GBuffer *gbuffer, const OutlinedItems *items) {
    frame_size_target(frame, &outline->mask, GL_R8, "the outline's mask");
    ItemMeshes meshes = {0};
    for (const char *const *path = items->paths; *path; path++) // one that is gone has no outline
        item_locate(items->scene, frame->world, *path, &meshes, &(Box){0}, &(Report){0});
    frame->instances->list.count = 0;
    EACH (const ItemMesh, item, meshes)
        array_push(&frame->instances->list, attributes_at(item->transform, frame->view.projection.origin));
    instances_upload(frame->instances);

    targets_bind(frame->gpu, (Targets){.colors = {&outline->mask}});
    targets_clear_color(0);
    use_program(frame->gpu, "effects/thickness.vert", "display/outline_mask.frag", (Features){0});
    set_mat4(frame->gpu, "projection", &frame->view.projection.matrix);
    view_set_uniforms(frame->gpu, &frame->view, &gbuffer->depth);
    glEnable(GL_BLEND);
    glBlendEquation(GL_MAX);
    for (size_t first = 0, end = 0; first < meshes.count; first = end) {
        while (end < meshes.count && meshes.items[end].mesh == meshes.items[first].mesh) end++;
        instances_draw(frame, meshes.items[first].mesh, 0, first, end - first, false);
    }
    glBlendEquation(GL_FUNC_ADD);
    glDisable(GL_BLEND);
    array_free(&meshes);
}

const Texture *outline_draw(Outline *outline, const Frame *frame, const GBuffer *gbuffer, OutlinedItems items,
                            const Texture *picture) {
    if (!items.paths || !*items.paths) return picture;
    CACHED(draw_mask, outline, frame, gbuffer, &items);
    frame_size_picture(frame, &outline->picture);
    use_screen_program(frame->gpu, "display/outline.frag", (Features){0});
    set_texture(frame->gpu, "picture", picture);
    set_texture(frame->gpu, "mask", &outline->mask);
    set_int(frame->gpu, "width", 1 + frame->height / 600);
    draw_screen_into(frame->gpu, &outline->picture);
    frame_pass_done(frame, "outline");
    return &outline->picture;
}

void outline_free(Outline *outline) {
    texture_free(&outline->mask);
    texture_free(&outline->picture);
}
