#include "content/shapes.h"

enum { AROUND = 64 }; // steps around a round shape, at the finest detail

// A point of the outline that is swept around the Y axis, and the outline's normal there.
typedef struct {
    float radius;
    float y;
    float outward;
    float upward;
} Outline;

// One smooth band of a round shape. A curved one has as many steps from top to bottom as the detail allows.
typedef struct {
    int steps;
    Outline ends[2];             // of a straight band
    Outline (*curve)(float way); // of a curved one, from 0 to 1
    bool is_cap;                 // textured from above
} Band;

static Outline sphere_outline(float way) {
    const float outward = way > 0 && way < 1 ? sinf(way * GLM_PIf) : 0;
    return (Outline){outward / 2, cosf(way * GLM_PIf) / 2, outward, cosf(way * GLM_PIf)};
}

// The tube is 0.3 wide and 1 high, so that the torus fills the cube. A y scale of 0.3 makes it round.
static Outline torus_outline(float way) {
    const float angle = way < 1 ? way * 2 * GLM_PIf : 0;
    return (Outline){0.35F + 0.15F * sinf(angle), cosf(angle) / 2, sinf(angle) / 0.15F, cosf(angle) / 0.5F};
}

static void add_band_vertices(Mesh *mesh, const Band *band) {
    for (int row = 0; row <= band->steps; row++) {
        const float way = (float)row / (float)band->steps;
        const Outline at = band->curve ? band->curve(way) : band->ends[row > 0];
        for (int column = 0; column <= AROUND; column++) {
            const float angle = 2 * GLM_PIf * (float)(column % AROUND) / AROUND;
            const vec3s out = vec3_of(-sinf(angle), 0, -cosf(angle)); // the seam is at the back
            Vertex vertex = vertex_at(vec3_step(vec3_of(0, at.y, 0), out, at.radius));
            vertex.normal = glms_vec3_normalize(vec3_step(vec3_of(0, at.upward, 0), out, at.outward));
            vertex.uv[0][0] = band->is_cap ? vertex.position.x + 0.5F : (float)column / AROUND;
            vertex.uv[0][1] = band->is_cap ? vertex.position.z * at.upward + 0.5F : way;
            array_push(&mesh->vertices, vertex);
        }
    }
}

static void add_band_triangles(Mesh *mesh, size_t first, size_t steps, size_t stride) {
    const size_t down = MIN(stride, steps);
    for (size_t row = 0; row < steps; row += down) {
        for (size_t column = 0; column < AROUND; column += stride) {
            const size_t top = first + row * (AROUND + 1) + column;
            const size_t bottom = top + down * (AROUND + 1);
            const Vertex *all = mesh->vertices.items;
            if (!glms_vec3_eqv(all[top].position, all[top + stride].position))
                mesh_add_triangle(mesh, top, bottom + stride, top + stride);
            if (!glms_vec3_eqv(all[bottom].position, all[bottom + stride].position))
                mesh_add_triangle(mesh, top, bottom, bottom + stride);
        }
    }
}

static Mesh round_mesh(const Band *bands, size_t count) {
    Mesh mesh = {0};
    for (size_t i = 0; i < count; i++) add_band_vertices(&mesh, &bands[i]);
    for (size_t stride = 1; mesh.detail_count < MOST_DETAILS; stride *= 2) {
        Detail *detail = &mesh.details[mesh.detail_count++];
        detail->first = (uint32_t)mesh.indices.count;
        for (size_t i = 0, first = 0; i < count; first += (size_t)(bands[i++].steps + 1) * (AROUND + 1))
            add_band_triangles(&mesh, first, (size_t)bands[i].steps, stride);
        detail->count = (uint32_t)mesh.indices.count - detail->first;
        detail->error = (1 - cosf(GLM_PIf * (float)stride / AROUND)) * (bands->curve ? 1 : 0.5F);
    }
    return mesh;
}

static void add_square(Mesh *mesh, vec3s normal, float offset) {
    vec3s right;
    vec3s up;
    view_axes(glms_vec3_negate(normal), vec3_of(0, 1, 0), &right, &up);
    const size_t first = mesh->vertices.count;
    for (int corner = 0; corner < 4; corner++) {
        const float u = (float)(corner & 1);
        const float v = (float)(corner >> 1);
        Vertex vertex = vertex_at(vec3_step(vec3_step(glms_vec3_scale(normal, offset), right, u - 0.5F), up, 0.5F - v));
        vertex.normal = normal;
        vertex.uv[0][0] = u;
        vertex.uv[0][1] = v;
        array_push(&mesh->vertices, vertex);
    }
    mesh_add_triangle(mesh, first, first + 2, first + 3);
    mesh_add_triangle(mesh, first, first + 3, first + 1);
}

Model *shape_create(Shape shape) {
    const Band top = {1, {{0, 0.5F, 0, 1}, {0.5F, 0.5F, 0, 1}}, .is_cap = true};
    const Band bottom = {1, {{0.5F, -0.5F, 0, -1}, {0, -0.5F, 0, -1}}, .is_cap = true};
    const Band wall = {.steps = 1, .ends = {{0.5F, 0.5F, 1, 0}, {0.5F, -0.5F, 1, 0}}};
    const Band slope = {.steps = 1, .ends = {{0, 0.5F, 2, 1}, {0.5F, -0.5F, 2, 1}}};
    Mesh mesh = {0};
    switch (shape) {
    case SHAPE_SPHERE: mesh = round_mesh(&(Band){AROUND / 2, .curve = sphere_outline}, 1); break;
    case SHAPE_TORUS: mesh = round_mesh(&(Band){AROUND, .curve = torus_outline}, 1); break;
    case SHAPE_CYLINDER: mesh = round_mesh((Band[]){top, wall, bottom}, 3); break;
    case SHAPE_CONE: mesh = round_mesh((Band[]){slope, bottom}, 2); break;
    case SHAPE_PLANE: add_square(&mesh, vec3_of(0, 1, 0), 0); break;
    default:
        for (int side = 0; side < 6; side++) {
            vec3s normal = vec3_all(0);
            normal.raw[side / 2] = side % 2 ? 1 : -1;
            add_square(&mesh, normal, 0.5F);
        }
    }
    return model_of_mesh(mesh, 0);
}
