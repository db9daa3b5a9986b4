#include "import/assimp/camera_3ds.h"

#include <stdint.h>
#include <string.h>

enum { CHUNK_MAIN = 0x4d4d, CHUNK_EDITOR = 0x3d3d, CHUNK_OBJECT = 0x4000, CHUNK_CAMERA = 0x4700, HEADER_SIZE = 6 };

typedef struct {
    const char *bytes;
    size_t size;
} Span;

// Moves `chunks` past the next one of that kind, and returns its body; or an empty span.
static Span take_chunk(Span *chunks, uint16_t wanted) {
    while (chunks->size >= HEADER_SIZE) {
        uint16_t kind = 0;
        uint32_t stated = 0;
        memcpy(&kind, chunks->bytes, sizeof kind);
        memcpy(&stated, chunks->bytes + sizeof kind, sizeof stated);
        if (stated < HEADER_SIZE) break;
        const size_t size = stated < chunks->size ? stated : chunks->size;
        const Span body = {chunks->bytes + HEADER_SIZE, size - HEADER_SIZE};
        *chunks = (Span){chunks->bytes + size, chunks->size - size};
        if (kind == wanted) return body;
    }
    return (Span){0};
}

static bool read_camera(Span body, Camera3ds *camera) {
    struct {
        float position[3], target[3], roll_degrees, lens_millimetres;
    } stored;
    if (body.size < sizeof stored) return false;
    memcpy(&stored, body.bytes, sizeof stored);
    camera->position = vec3_from(stored.position);
    camera->forward = vec3_direction(glms_vec3_sub(vec3_from(stored.target), camera->position), vec3_of(0, 1, 0));
    vec3s right;
    view_axes(camera->forward, vec3_of(0, 0, 1), &right, &camera->up);
    camera->up = glms_vec3_rotate(camera->up, glm_rad(stored.roll_degrees), camera->forward);
    // 3D Studio's own rule, by which 48 mm see 50 degrees.
    camera->horizontal_fov = stored.lens_millimetres > 0 ? glm_rad(fminf(2400 / stored.lens_millimetres, 175)) : 0;
    return true;
}

bool camera_3ds_find(const void *file, size_t size, const char *name, Camera3ds *camera) {
    Span whole = {file, size};
    Span sections = take_chunk(&whole, CHUNK_MAIN);
    Span objects = take_chunk(&sections, CHUNK_EDITOR);
    const size_t name_size = strlen(name) + 1;
    for (Span object = take_chunk(&objects, CHUNK_OBJECT); object.bytes; object = take_chunk(&objects, CHUNK_OBJECT)) {
        if (object.size < name_size || memcmp(object.bytes, name, name_size) != 0) continue;
        Span parts = {object.bytes + name_size, object.size - name_size};
        if (read_camera(take_chunk(&parts, CHUNK_CAMERA), camera)) return true;
    }
    return false;
}
