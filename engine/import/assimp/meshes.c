#include "import/assimp/meshes.h"

#include "import/assimp/deformation.h"

#include <assimp/mesh.h>

static uint16_t unorm16(float value) { return value > 0 ? (uint16_t)lroundf(fminf(value, 1) * UINT16_MAX) : 0; }

static void read_colors(const struct aiMesh *source, Mesh *mesh) {
    const struct aiColor4D *colors = source->mColors[0];
    bool has_alpha = false;
    if (!colors) return;
    for (unsigned i = 0; i < source->mNumVertices; i++) {
        has_alpha |= colors[i].a > 0;
        mesh->has_colors |= colors[i].r > 0 || colors[i].g > 0 || colors[i].b > 0; // not just blank
    }
    for (unsigned i = 0; mesh->has_colors && i < source->mNumVertices; i++) {
        // Scanners and painting tools write them as they look.
        const vec3s rgb = color_in((Color){vec3_of(colors[i].r, colors[i].g, colors[i].b), true}, SPACE_LINEAR);
        uint16_t *color = mesh->vertices.items[i].color;
        for (int c = 0; c < 3; c++) color[c] = unorm16(rgb.raw[c]);
        color[3] = has_alpha ? unorm16(colors[i].a) : UINT16_MAX;
    }
}

static Vertex read_vertex(const struct aiMesh *source, unsigned i) {
    Vertex vertex = vertex_at(import_vector(source->mVertices[i]));
    if (source->mNormals) vertex.normal = vec3_direction(import_vector(source->mNormals[i]), vec3_all(0));
    for (int set = 0; set < 2; set++) {
        const struct aiVector3D *uvs = source->mTextureCoords[source->mTextureCoords[set] ? set : 0];
        if (!uvs || !isfinite(uvs[i].x + uvs[i].y)) continue;
        vertex.uv[set][0] = uvs[i].x;
        vertex.uv[set][1] = 1 - uvs[i].y; // assimp counts up from an image's bottom, whatever the format
    }
    if (!source->mTangents || !source->mBitangents) return vertex;
    const vec3s tangent = import_vector(source->mTangents[i]);
    const vec3s bitangent = import_vector(source->mBitangents[i]);
    vertex_set_tangent(&vertex, tangent);
    vertex.tangent[3] = glms_vec3_dot(glms_vec3_cross(vertex.normal, tangent), bitangent) < 0 ? -INT16_MAX : INT16_MAX;
    return vertex;
}

Mesh import_mesh(Importer *importer, const struct aiMesh *source) {
    Mesh mesh = {.has_tangents = source->mTangents && source->mBitangents && source->mNormals};
    array_resize(&mesh.vertices, source->mVertices ? source->mNumVertices : 0);
    for (unsigned i = 0; i < mesh.vertices.count; i++) mesh.vertices.items[i] = read_vertex(source, i);
    import_deformation(source, &mesh);
    if (mesh.vertices.count) read_colors(source, &mesh);
    for (const struct aiFace *face = source->mFaces; face && face < source->mFaces + source->mNumFaces; face++) {
        if (face->mNumIndices != 3)
            importer->builder->points_and_lines++;
        else
            builder_add_triangle(importer->builder, &mesh, face->mIndices);
    }
    mesh_fill_in_normals(&mesh);
    mesh_optimize(&mesh);
    return mesh;
}
