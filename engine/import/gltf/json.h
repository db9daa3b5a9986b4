// Reads values from a glTF file's JSON, and says what is wrong with it or lost from it. Any object may be NULL.
#pragma once

#include "import/gltf/gltf.h"

const json_t *gltf_item(const json_t *list, const json_t *index); // or NULL
const json_t *gltf_extension(const json_t *object, const char *name);
const char *gltf_string(const json_t *object, const char *key); // or NULL
float gltf_number(const json_t *object, const char *key, float fallback);
void gltf_numbers(const json_t *object, const char *key, size_t count, float *numbers); // leaves them if absent
bool gltf_says(const json_t *object, const char *key, const char *value);

// An index, count or offset: `fallback` if absent, and GLTF_INVALID if it is no whole number from 0 to below that.
// Sums of these, and their products with a stride, do not overflow.
#define GLTF_INVALID ((size_t)1 << 48)
size_t gltf_whole(const json_t *value, size_t fallback);
size_t gltf_size(const json_t *object, const char *key, size_t fallback);

// An item of one of the file's top-level lists, such as accessors[3].
typedef struct {
    const char *list;
    size_t index;
    const json_t *json;
} GltfItem;

GltfItem gltf_at(const Gltf *gltf, const char *list, size_t index);
size_t gltf_count(const Gltf *gltf, const char *list);

// Follows a reference that `from` makes, and gives up if it leads nowhere.
GltfItem gltf_follow(const Gltf *gltf, GltfItem from, const char *list, const json_t *index);
_Noreturn void gltf_fail(const Gltf *gltf, GltfItem place, const char *format, ...) PRINTF_LIKE(3, 4);

// Adds to the one warning about what the file needs and does not get, unless it is there already.
void gltf_note_loss(Gltf *gltf, const char *what);
