#include "trace/light_tree.h"

enum { UNEVEN_LEVELS = 40 }; // below these a node is halved by count, so the depth has a bound

// Parts the lights at the middle of their longest side, and returns how many come before it.
static uint32_t partition(const TreeLight *lights, uint32_t *order, uint32_t count) {
    Box centers = box_empty();
    for (uint32_t i = 0; i < count; i++) centers = box_including(centers, box_center(lights[order[i]].bounds));
    const vec3s size = box_half_size(centers);
    const int axis = size.x >= MAX(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
    const float middle = box_center(centers).raw[axis];
    uint32_t before = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t light = order[i];
        if (box_center(lights[light].bounds).raw[axis] >= middle) continue;
        order[i] = order[before];
        order[before++] = light;
    }
    return before && before < count ? before : count / 2;
}

static Box add_node(LightTree *tree, const TreeLight *lights, uint32_t first, uint32_t count, int level) {
    const size_t at = tree->nodes.count;
    array_push(&tree->nodes, (LightNode){.first = first, .count = count});
    Box bounds = lights[tree->lights[first]].bounds;
    if (count > 1) {
        const uint32_t before = level < UNEVEN_LEVELS ? partition(lights, tree->lights + first, count) : count / 2;
        bounds = add_node(tree, lights, first, before, level + 1);
        tree->nodes.items[at].second = (uint32_t)tree->nodes.count;
        bounds = box_union(bounds, add_node(tree, lights, first + before, count - before, level + 1));
    }
    tree->nodes.items[at].center = box_center(bounds);
    tree->nodes.items[at].radius = box_radius(bounds);
    return bounds;
}

LightTree light_tree_create(const TreeLight *lights, size_t count) {
    if (!count) return (LightTree){0};
    LightTree tree = {.lights = allocate(count, sizeof(uint32_t)),
                      .places = allocate(count, sizeof(uint32_t)),
                      .shares = allocate(count + 1, sizeof(double))};
    for (uint32_t i = 0; i < count; i++) tree.lights[i] = i;
    add_node(&tree, lights, 0, (uint32_t)count, 0);
    for (uint32_t place = 0; place < count; place++) {
        tree.places[tree.lights[place]] = place;
        tree.shares[place + 1] = tree.shares[place] + (double)lights[tree.lights[place]].power;
    }
    for (size_t place = 1; place <= count; place++) tree.shares[place] /= tree.shares[count];
    EACH (LightNode, node, tree.nodes)
        node->power = (float)(tree.shares[node->first + node->count] - tree.shares[node->first]);
    return tree;
}

void light_tree_free(LightTree *tree) {
    array_free(&tree->nodes);
    free(tree->lights);
    free(tree->places);
    free(tree->shares);
}

static float importance(const LightNode *node, const Receiver *receiver) {
    const vec3s way = glms_vec3_sub(node->center, receiver->position);
    const float squared = glms_vec3_norm2(way) + 1e-30F;
    const float radius_squared = node->radius * node->radius;
    const float along = glms_vec3_dot(way, receiver->axis);
    const float tangent = sqrtf(MAX(squared - radius_squared, 0));
    // The cosine from the axis to the nearest edge of the node's ball.
    const float cosine = tangent == 0 || along >= tangent
                             ? 1
                             : (along * tangent + sqrtf(MAX(squared - along * along, 0)) * node->radius) / squared;
    float taken = MAX(1 - (1 - cosine) * receiver->sharpness, 0);
    if (receiver->sharpness > 1) taken *= taken * taken * taken; // a lobe is a bell
    return node->power * taken / MAX(squared, radius_squared / 2);
}

// From far off its lights all count alike, and are chosen by their power alone.
static bool is_compact(const LightNode *node, const Receiver *receiver) {
    return node->count == 1 || node->radius * node->radius * receiver->sharpness <
                                   0.03F * glms_vec3_distance2(node->center, receiver->position);
}

// Of the first child; NaN if neither can give any light.
static float first_chance(const LightTree *tree, const LightNode *node, const Receiver *receiver) {
    const float first = importance(node + 1, receiver);
    return first / (first + importance(&tree->nodes.items[node->second], receiver));
}

static float chance_within(const LightTree *tree, const LightNode *node, uint32_t place) {
    return node->power > 0 ? (float)(tree->shares[place + 1] - tree->shares[place]) / node->power : 0;
}

float light_tree_pick(const LightTree *tree, const Receiver *receiver, float *number, uint32_t *light) {
    const LightNode *node = tree->nodes.items;
    if (!node || importance(node, receiver) == 0) return 0;
    float chance = 1;
    while (!is_compact(node, receiver)) {
        const float first = first_chance(tree, node, receiver);
        if (isnan(first)) return 0;
        const bool takes_first = *number < first;
        const float taken = takes_first ? first : 1 - first;
        *number = MIN((takes_first ? *number : *number - first) / taken, 0.9999999F);
        chance *= taken;
        node = takes_first ? node + 1 : &tree->nodes.items[node->second];
    }
    const double wanted = tree->shares[node->first] + (double)*number * (double)node->power;
    uint32_t place = node->first;
    for (uint32_t count = node->count; count > 1; count -= count / 2)
        if (tree->shares[place + count / 2] <= wanted) place += count / 2;
    *number = (float)fmin((wanted - tree->shares[place]) / (tree->shares[place + 1] - tree->shares[place]), 1);
    *light = tree->lights[place];
    return chance * chance_within(tree, node, place);
}

float light_tree_chance(const LightTree *tree, const Receiver *receiver, uint32_t light) {
    const LightNode *node = tree->nodes.items;
    const uint32_t place = tree->places[light];
    if (importance(node, receiver) == 0) return 0;
    float chance = 1;
    while (!is_compact(node, receiver)) {
        const float first = first_chance(tree, node, receiver);
        if (isnan(first)) return 0;
        const bool takes_first = place < tree->nodes.items[node->second].first;
        chance *= takes_first ? first : 1 - first;
        node = takes_first ? node + 1 : &tree->nodes.items[node->second];
    }
    return chance * chance_within(tree, node, place);
}
