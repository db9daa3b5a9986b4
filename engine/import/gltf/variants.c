#include "import/gltf/variants.h"

#include "import/gltf/json.h"
#include "import/gltf/uv_sets.h"

void gltf_read_variant_names(Gltf *gltf) {
    const json_t *variants = json_object_get(gltf_extension(gltf->root, "KHR_materials_variants"), "variants");
    for (size_t i = 0; i < json_array_size(variants); i++) {
        Variant variant = {0};
        import_name(variant.name, gltf_string(json_array_get(variants, i), "name"), string_printf("%zu", i));
        array_push(&gltf->builder->model.variants, variant);
    }
}

// The vertices were filled for the part's own material.
static bool has_uvs_for(const Gltf *gltf, const Part *part, size_t other) {
    const Material *material = &gltf->builder->model.materials.items[other];
    for (int kind = 0; kind < MAP_COUNT; kind++) {
        const uint32_t slot = material->state.maps[kind].uv_set;
        if (material->images[kind] >= 0 && gltf_uv_sets(gltf, other)[slot] != gltf_uv_sets(gltf, part->material)[slot])
            return false;
    }
    return true;
}

static void add_swaps(Gltf *gltf, const Part *part, const json_t *mapping) {
    Model *model = &gltf->builder->model;
    const size_t material = gltf_size(mapping, "material", GLTF_INVALID);
    const json_t *variants = json_object_get(mapping, "variants");
    for (size_t i = 0; i < json_array_size(variants); i++) {
        const size_t variant = gltf_whole(json_array_get(variants, i), GLTF_INVALID);
        if (material >= gltf_count(gltf, "materials") || variant >= model->variants.count) {
            gltf_note_loss(gltf, "mappings to a material or a variant that does not exist");
            continue;
        }
        if (!has_uvs_for(gltf, part, material)) gltf_note_loss(gltf, "a variant's own UV set");
        array_push(&model->swaps, (MaterialSwap){(uint32_t)variant, (uint32_t)material});
    }
}

void gltf_add_variants(Gltf *gltf, const json_t *primitive, size_t part) {
    const json_t *mappings = json_object_get(gltf_extension(primitive, "KHR_materials_variants"), "mappings");
    if (!mappings) return;
    Model *model = &gltf->builder->model;
    Part *dressed = &model->parts.items[part];
    const Part *first = &model->parts.items[index_intern(&gltf->first_parts, hash_mix(0, (uintptr_t)primitive), part)];
    if (first == dressed) {
        dressed->first_swap = (uint32_t)model->swaps.count;
        for (size_t i = 0; i < json_array_size(mappings); i++) add_swaps(gltf, dressed, json_array_get(mappings, i));
        dressed->swap_count = (uint32_t)model->swaps.count - dressed->first_swap;
    }
    dressed->first_swap = first->first_swap;
    dressed->swap_count = first->swap_count;
}
