#include "scene/placement.h"

mat4s placement_transform(const Placement *placement) {
    return transform_compose(placement->position, placement->rotation, placement->scale);
}

mat4s object_transform(const Object *object, size_t copy) {
    Placement placement = object->placement;
    for (int axis = 0; axis < 3; axis++) {
        const size_t count = (size_t)object->repeat.count.raw[axis];
        placement.position.raw[axis] += (float)(copy % count) * object->repeat.step.raw[axis];
        copy /= count;
    }
    return placement_transform(&placement);
}
