#include "import/assimp/read.h"

#include "base/encoding.h"
#include "import/assimp/clips.h"
#include "import/assimp/collada.h"
#include "import/assimp/files.h"
#include "import/assimp/hierarchy.h"
#include "import/assimp/materials.h"
#include "import/assimp/nodes.h"
#include "import/assimp/recentre.h"
#include "system/process.h"

#include <assimp/cimport.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <errno.h>
#include <string.h>

static const struct aiScene *run_assimp(Importer *importer) {
    // Left out on purpose: PreTransformVertices breaks mirrored winding and loses lights, ValidateDataStructure
    // refuses sound files, and CalcTangentSpace is not needed since the shader derives missing tangents.
    const unsigned steps =
        aiProcess_Triangulate | aiProcess_GenUVCoords | aiProcess_TransformUVCoords | aiProcess_GenSmoothNormals;
    struct aiPropertyStore *options = aiCreatePropertyStore();
    aiSetImportPropertyFloat(options, AI_CONFIG_PP_GSN_MAX_SMOOTHING_ANGLE, 40);
    aiSetImportPropertyInteger(options, AI_CONFIG_IMPORT_NO_SKELETON_MESHES, 1);
    // Without nodes for its pivots, a door would swing about its middle.
    aiSetImportPropertyInteger(options, AI_CONFIG_IMPORT_FBX_PRESERVE_PIVOTS, 1);
    struct aiFileIO files = import_file_system(importer);
    errno = 0;
    return aiImportFileExWithProperties(importer->builder->path, steps, &files, options);
}

static _Noreturn void explain_refusal(Importer *importer) {
    // Some of its readers catch a failed allocation and report something else.
    const bool lacks_memory = errno == ENOMEM || strstr(aiGetErrorString(), "bad_alloc");
    if (lacks_memory && process_memory_is_capped()) memory_exhausted();
    char *reason = encoding_to_utf8(aiGetErrorString());
    reason[strcspn(reason, "\r\n")] = '\0';
    if (strstr(reason, "No suitable reader"))
        channel_give_up(importer->builder->channel,
                        "it is damaged, or not in a model format that can be read; try glTF");
    if (lacks_memory || strstr(reason, "bad_array"))
        channel_give_up(importer->builder->channel,
                        "it asks for more memory than its size can explain; it is probably damaged");
    channel_give_up(importer->builder->channel, "it is damaged or unsupported: %s",
                    *reason ? reason : "no reason was given");
}

void assimp_read(ModelBuilder *builder) {
    Importer importer = {.builder = builder, .textures = {.builder = builder}};
    if (builder_is_format(builder, "dae")) collada_normalize(builder->path, &importer.replacement);
    importer.source = run_assimp(&importer);
    if (importer.source && recentre_if_far(&importer)) {
        aiReleaseImport(importer.source);
        importer.source = run_assimp(&importer);
    }
    if (!importer.source || !importer.source->mRootNode) explain_refusal(&importer);
    import_materials(&importer);
    import_hierarchy(&importer);
    import_nodes(&importer);
    import_clips(&importer);
    texture_list_finish(&importer.textures, importer.loose_maps.items);
}

bool assimp_knows_extension(const char *extension) {
    char *dotted = string_printf(".%s", extension);
    const bool supported = aiIsExtensionSupported(dotted);
    free(dotted);
    return supported;
}
