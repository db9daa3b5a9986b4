#include "render/effects/panes.h"

#include "render/common/material.h"

static const float THIN_PANE_IOR = 1.5F;

void panes_add_if_in_view(Panes *panes, const Frame *frame, Pane pane) {
    const Projection *projection = &frame->view.projection;
    pane.distance = glms_vec3_distance(box_center(pane.bounds), projection->origin);
    if (box_in_view(pane.bounds, &projection->matrix, projection->origin)) array_push(panes, pane);
}

Panes panes_in_view(const Frame *frame, bool (*is_wanted)(const Pane *pane)) {
    const World *world = frame->world;
    Panes panes = {0};
    EACH (const MeshInstance, instance, world->blended) {
        const Batch *batch = &world->batches.items[instance->batch];
        const Pane pane = {
            batch->mesh,          &world->states.items[batch->state],
            &instance->transform, world->factors.items[instance->factors],
            instance->bounds,     .detail = instance_detail(instance, batch->mesh, &frame->view.projection, 0.2F),
            .ior = THIN_PANE_IOR};
        if (!is_wanted || is_wanted(&pane)) panes_add_if_in_view(&panes, frame, pane);
    }
    return panes;
}

void panes_upload(const Panes *panes, const Frame *frame) {
    frame->instances->list.count = 0;
    EACH (const Pane, pane, *panes)
        array_push(&frame->instances->list, attributes_of_material(pane->transform, frame->view.projection.origin,
                                                                   &pane->factors, frame->space));
    instances_upload(frame->instances);
}
