#include "import/gltf/uv_sets.h"

#include "import/gltf/json.h"

static uint32_t slot_for(UvSets *sets, bool taken[2], int set) {
    uint32_t slot = sets->in_slot[1] == set;
    if (sets->in_slot[slot] != set) slot = !taken[1];
    if (!taken[slot]) sets->in_slot[slot] = set;
    taken[slot] = true;
    return slot;
}

// Sets 0 and 1 keep their own slots, where a scene's maps and other variants expect them.
UvSets gltf_assign_uv_slots(Gltf *gltf, Material *material) {
    UvSets sets = {{0, 1}};
    bool taken[2] = {false, false};
    TextureBinding *maps = material->state.maps;
    for (int kind = 0; kind < MAP_COUNT; kind++) {
        if (material->images[kind] < 0) maps[kind] = (TextureBinding){.transform = {{1, 0, 0}, {0, 1, 0}}};
        if (material->images[kind] >= 0 && maps[kind].uv_set < 2) taken[maps[kind].uv_set] = true;
    }
    for (int kind = 0; kind < MAP_COUNT; kind++) {
        if (material->images[kind] < 0) continue;
        const int set = (int)maps[kind].uv_set;
        maps[kind].uv_set = slot_for(&sets, taken, set);
        if (sets.in_slot[maps[kind].uv_set] == set) continue;
        gltf_note_loss(gltf, "a material's third UV set");
        material->images[kind] = -1;
        if (kind == MAP_EMISSIVE) material->factors.emissive_intensity = 0;
    }
    return sets;
}

const int *gltf_uv_sets(const Gltf *gltf, size_t material) { return gltf->uv_sets.items[material].in_slot; }
