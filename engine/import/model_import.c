#include "import/importer.h"

#include "base/encoding.h"
#include "import/wire.h"
#include "system/file.h"

#include <assimp/cimport.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

bool import_is_format(const Importer *importer, const char *extension) {
    return same_ignoring_case(path_extension(importer->path), extension);
}

void import_name(char name[NAME_SIZE], const char *given, const char *fallback) {
    char *utf8 = encoding_to_utf8(given && *given ? given : fallback);
    size_t length = strnlen(utf8, NAME_SIZE - 3);
    while (length && (utf8[length] & 0xc0) == 0x80) length--;
    // Keys that start with "x-" are the user's, and "<<" merges; a change saved under such a name would be lost.
    const bool is_reserved = (ascii_lower(utf8[0]) == 'x' && utf8[1] == '-') || !strcmp(utf8, "<<");
    snprintf(name, NAME_SIZE, "%s%.*s", is_reserved ? "_" : "", (int)length, utf8);
    free(utf8);
}

static const struct aiScene *run_assimp(Importer *importer) {
    // Left out on purpose: PreTransformVertices breaks mirrored winding and loses lights, ValidateDataStructure
    // refuses sound files, and CalcTangentSpace is not needed since the shader derives missing tangents.
    const unsigned steps = aiProcess_Triangulate | aiProcess_GenUVCoords |
                           aiProcess_TransformUVCoords * !importer->gltf |
                           (importer->gltf ? aiProcess_GenNormals : aiProcess_GenSmoothNormals);
    struct aiPropertyStore *options = aiCreatePropertyStore();
    aiSetImportPropertyFloat(options, AI_CONFIG_PP_GSN_MAX_SMOOTHING_ANGLE, 40);
    aiSetImportPropertyInteger(options, AI_CONFIG_IMPORT_NO_SKELETON_MESHES, 1);
    aiSetImportPropertyInteger(options, AI_CONFIG_IMPORT_FBX_READ_ANIMATIONS, 0);
    aiSetImportPropertyInteger(options, AI_CONFIG_IMPORT_FBX_PRESERVE_PIVOTS, 0);
    struct aiFileIO files = import_file_system(importer);
    return aiImportFileExWithProperties(importer->path, steps, &files, options);
}

static _Noreturn void explain_refusal(Importer *importer) {
    char *reason = encoding_to_utf8(aiGetErrorString());
    reason[strcspn(reason, "\r\n")] = '\0';
    if (strstr(reason, "No suitable reader"))
        channel_give_up(importer->channel, "it is damaged, or not in a model format that can be read; try glTF");
    if (strstr(reason, "bad_alloc") || strstr(reason, "bad_array"))
        channel_give_up(importer->channel, "it asks for more memory than its size can explain; it is probably damaged");
    channel_give_up(importer->channel, "it is damaged or unsupported: %s", *reason ? reason : "no reason was given");
}

void import_model(Channel *channel, const char *path) {
    Importer importer = {.channel = channel, .path = path};
    import_note_file(&importer, path);
    struct stat status;
    if (!stat(path, &status) && !status.st_size)
        channel_give_up(channel, "it is empty; the export may not have finished");
    gltf_prepare(&importer);
    importer.source = run_assimp(&importer);
    if (!importer.source || !importer.source->mRootNode) explain_refusal(&importer);
    import_materials(&importer);
    import_nodes(&importer);
    import_finish_textures(&importer);
    channel_begin_result(channel);
    wire_model(channel, &importer.model);
}
