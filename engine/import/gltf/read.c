#include "import/gltf/read.h"

#include "import/gltf/clips.h"
#include "import/gltf/file.h"
#include "import/gltf/materials.h"
#include "import/gltf/own/groups.h"
#include "import/gltf/parts.h"

#include <string.h>

enum { MOST_LOSSES_NAMED = 24 };

static bool is_known(const char *extension) {
    static const char *const KNOWN[] = {
        "EXT_mesh_gpu_instancing", "EXT_meshopt_compression", "KHR_draco_mesh_compression", "KHR_lights_punctual",
        "KHR_mesh_quantization", "KHR_meshopt_compression", "KHR_node_visibility",
        // These change nothing that can be seen.
        "EXT_mesh_features", "EXT_instance_features", "EXT_structural_metadata", "KHR_xmp", "KHR_xmp_json_ld",
        "KHR_node_hoverability", "KHR_node_selectability", "MSFT_lod"};
    for (size_t i = 0; i < COUNT_OF(KNOWN); i++)
        if (!strcmp(extension, KNOWN[i])) return true;
    return gltf_knows_material_extension(extension);
}

static void note_unknown_extensions(Gltf *gltf, const char *list) {
    for (size_t i = 0; i < gltf_count(gltf, list); i++) {
        const char *name = json_string_value(gltf_at(gltf, list, i).json);
        if (name && !is_known(name)) gltf_note_loss(gltf, name);
    }
}

static void warn_of_losses(const Gltf *gltf) {
    if (!gltf->lost.count) return;
    Text list = {0};
    for (size_t i = 0; i < MIN(gltf->lost.count, MOST_LOSSES_NAMED); i++)
        text_printf(&list, "%s%.300s", i ? ", " : "", gltf->lost.items[i]);
    if (gltf->lost.count > MOST_LOSSES_NAMED) text_printf(&list, " and %zu more", gltf->lost.count - MOST_LOSSES_NAMED);
    channel_warn(gltf->builder->channel, "%s: it is drawn without %s", gltf->builder->path, list.items);
    array_free(&list);
}

bool gltf_read(ModelBuilder *builder, const char *fragment) {
    Gltf gltf = {.builder = builder, .lock = MUTEX_INIT};
    if (!gltf_open(&gltf)) return false;
    if (fragment) gltf_keep_fragment(&gltf, fragment);
    note_unknown_extensions(&gltf, "extensionsRequired");
    note_unknown_extensions(&gltf, "extensionsUsed");
    const Hierarchy hierarchy = gltf_read_nodes(&gltf);
    gltf_read_materials(&gltf);
    gltf_read_parts(&gltf, &hierarchy);
    gltf_read_clips(&gltf, &hierarchy);
    if (!builder->model.parts.count && gltf.lost.count && gltf_count(&gltf, "meshes"))
        channel_give_up(builder->channel, "nothing in it can be drawn without %.300s", gltf.lost.items[0]);
    warn_of_losses(&gltf);
    builder_check_geometry(builder, true);
    return true;
}
