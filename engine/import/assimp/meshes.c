#include "import/assimp/meshes.h"

#include <assimp/mesh.h>

static uint16_t unorm16(float value) { return value > 0 ? (uint16_t)lroundf(fminf(value, 1) * UINT16_MAX) : 0; }

static void read_colors(const Importer *importer, const struct aiMesh *source, Mesh *mesh) {
    const struct aiColor4D *colors = source->mColors[0];
    bool has_alpha = false;
    if (!colors) return;
    for (unsigned i = 0; i < source->mNumVertices; i++) {
        has_alpha |= colors[i].a > 0;
        mesh->has_colors |= colors[i].r > 0 || colors[i].g > 0 || colors[i].b > 0 || importer->gltf; // not just blank
    }
    for (unsigned i = 0; mesh->has_colors && i < source->mNumVertices; i++) {
        // glTF's are linear; scanners and painting tools write the others as they look.
        const vec3s rgb =
            color_in((Color){vec3_of(colors[i].r, colors[i].g, colors[i].b), !importer->gltf}, SPACE_LINEAR);
        uint16_t *color = mesh->vertices.items[i].color;
        for (int c = 0; c < 3; c++) color[c] = unorm16(rgb.raw[c]);
        color[3] = has_alpha ? unorm16(colors[i].a) : UINT16_MAX;
    }
}

// For each vertex, its bones' matrices mixed by their weights.
static mat4s *blend_bones(const struct aiMesh *source, const mat4s *bones) {
    mat4s *blended = allocate(source->mNumVertices, sizeof *blended);
    for (unsigned b = 0; b < source->mNumBones; b++) {
        const struct aiBone *bone = source->mBones[b];
        for (const struct aiVertexWeight *w = bone->mWeights; w && w < bone->mWeights + bone->mNumWeights; w++)
            for (int column = 0; w->mVertexId < source->mNumVertices && column < 4; column++)
                blended[w->mVertexId].col[column] =
                    glms_vec4_muladds(bones[b].col[column], w->mWeight, blended[w->mVertexId].col[column]);
    }
    for (unsigned i = 0; i < source->mNumVertices; i++)
        blended[i] = blended[i].m33 > 0 ? glms_mat4_scale(blended[i], 1 / blended[i].m33) : glms_mat4_identity();
    return blended;
}

static Vertex read_vertex(const struct aiMesh *source, unsigned i, const mat4s *pose) {
    Vertex vertex = vertex_at(transform_point(pose, import_vector(source->mVertices[i])));
    if (source->mNormals)
        vertex.normal = vec3_direction(transform_vector(pose, import_vector(source->mNormals[i])), vec3_all(0));
    for (int set = 0; set < 2; set++) {
        const struct aiVector3D *uvs = source->mTextureCoords[source->mTextureCoords[set] ? set : 0];
        if (!uvs || !isfinite(uvs[i].x + uvs[i].y)) continue;
        vertex.uv[set][0] = uvs[i].x;
        vertex.uv[set][1] = 1 - uvs[i].y; // assimp counts up from an image's bottom, whatever the format
    }
    if (!source->mTangents || !source->mBitangents) return vertex;
    const vec3s tangent = vec3_direction(transform_vector(pose, import_vector(source->mTangents[i])), vec3_all(0));
    const vec3s bitangent = transform_vector(pose, import_vector(source->mBitangents[i]));
    for (int axis = 0; axis < 3; axis++) vertex.tangent[axis] = (int16_t)lroundf(tangent.raw[axis] * INT16_MAX);
    vertex.tangent[3] = glms_vec3_dot(glms_vec3_cross(vertex.normal, tangent), bitangent) < 0 ? -INT16_MAX : INT16_MAX;
    return vertex;
}

Mesh import_mesh(Importer *importer, const struct aiMesh *source, const mat4s *bones) {
    Mesh mesh = {.has_tangents = source->mTangents && source->mBitangents && source->mNormals};
    const mat4s identity = glms_mat4_identity();
    mat4s *poses = bones ? blend_bones(source, bones) : NULL;
    array_resize(&mesh.vertices, source->mVertices ? source->mNumVertices : 0);
    for (unsigned i = 0; i < mesh.vertices.count; i++)
        mesh.vertices.items[i] = read_vertex(source, i, poses ? &poses[i] : &identity);
    free(poses);
    if (mesh.vertices.count) read_colors(importer, source, &mesh);
    for (const struct aiFace *face = source->mFaces; face && face < source->mFaces + source->mNumFaces; face++) {
        if (face->mNumIndices != 3)
            importer->draft->points_and_lines++;
        else
            draft_add_triangle(importer->draft, &mesh, face->mIndices);
    }
    mesh_fill_in_normals(&mesh);
    mesh_optimize(&mesh);
    return mesh;
}
