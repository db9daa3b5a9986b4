#include "import/gltf/json.h"

#include <string.h>

size_t gltf_whole(const json_t *value, size_t fallback) {
    if (!value) return fallback;
    const double number = json_is_number(value) ? json_number_value(value) : -1;
    return number >= 0 && number < (double)GLTF_INVALID && number == floor(number) ? (size_t)number : GLTF_INVALID;
}

size_t gltf_size(const json_t *object, const char *key, size_t fallback) {
    return gltf_whole(json_object_get(object, key), fallback);
}

const json_t *gltf_item(const json_t *list, const json_t *index) {
    return json_array_get(list, gltf_whole(index, GLTF_INVALID));
}

const json_t *gltf_extension(const json_t *object, const char *name) {
    return json_object_get(json_object_get(object, "extensions"), name);
}

const char *gltf_string(const json_t *object, const char *key) {
    return json_string_value(json_object_get(object, key));
}

static float number_or(const json_t *value, float fallback) {
    return json_is_number(value) ? (float)fmax(-1e30, fmin(json_number_value(value), 1e30)) : fallback;
}

float gltf_number(const json_t *object, const char *key, float fallback) {
    return number_or(json_object_get(object, key), fallback);
}

void gltf_numbers(const json_t *object, const char *key, size_t count, float *numbers) {
    const json_t *list = json_object_get(object, key);
    for (size_t i = 0; i < count; i++) numbers[i] = number_or(json_array_get(list, i), numbers[i]);
}

bool gltf_says(const json_t *object, const char *key, const char *value) {
    const char *found = gltf_string(object, key);
    return found && !strcmp(found, value);
}

GltfItem gltf_at(const Gltf *gltf, const char *list, size_t index) {
    return (GltfItem){list, index, json_array_get(json_object_get(gltf->root, list), index)};
}

size_t gltf_count(const Gltf *gltf, const char *list) { return json_array_size(json_object_get(gltf->root, list)); }

GltfItem gltf_follow(const Gltf *gltf, GltfItem from, const char *list, const json_t *index) {
    const GltfItem item = gltf_at(gltf, list, gltf_whole(index, GLTF_INVALID));
    if (item.index == GLTF_INVALID) gltf_fail(gltf, from, "its index into %s is missing or not valid", list);
    if (!json_is_object(item.json)) gltf_fail(gltf, from, "it refers to %s[%zu], which is not there", list, item.index);
    return item;
}

_Noreturn void gltf_fail(const Gltf *gltf, GltfItem place, const char *format, ...) {
    Text cause = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&cause, format, arguments);
    va_end(arguments);
    char *problem = string_printf("%s[%zu]: %s", place.list, place.index, cause.items);
    if (!gltf->attempt) channel_give_up(gltf->builder->channel, "%s", problem);
    gltf->attempt->problem = problem;
    longjmp(gltf->attempt->failure, 1);
}

void gltf_note_loss(Gltf *gltf, const char *what) {
    mutex_lock(&gltf->lock);
    bool is_new = true;
    EACH (char *, noted, gltf->lost) is_new &= strcmp(*noted, what) != 0;
    if (is_new) array_push(&gltf->lost, string_copy(what));
    mutex_unlock(&gltf->lock);
}
