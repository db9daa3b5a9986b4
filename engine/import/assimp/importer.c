#include "import/assimp/importer.h"

#include <assimp/version.h>
#include <string.h>

unsigned assimp_version(void) { return aiGetVersionMajor() * 100 + aiGetVersionMinor(); }

mat4s import_matrix(const struct aiMatrix4x4 *matrix) {
    mat4s rows;
    memcpy(&rows, matrix, sizeof rows);
    return glms_mat4_transpose(rows);
}

const void *import_metadata(const struct aiMetadata *metadata, const char *key, aiMetadataType type) {
    for (unsigned i = 0; metadata && i < metadata->mNumProperties; i++)
        if (metadata->mValues[i].mType == type && !strcmp(metadata->mKeys[i].data, key))
            return metadata->mValues[i].mData;
    return NULL;
}
