#include "export/gltf/file.h"

#include "base/encoding.h"

static json_t *needed_json(json_t *json) {
    if (!json) memory_exhausted();
    return json;
}

// In display space every colour is encoded, however it was written. What exceeds 1 is a strength, and stays.
vec3s glb_color(const Glb *glb, Color color) {
    if (glb->space == SPACE_LINEAR) return color_in(color, SPACE_LINEAR);
    const float excess = fmaxf(glms_vec3_max(color.rgb), 1);
    return glms_vec3_scale(color_in((Color){glms_vec3_divs(color.rgb, excess), true}, SPACE_LINEAR), excess);
}

Glb glb_create(Space space) {
    json_t *root = json_pack("{s{ssss}sis[{}]}", "asset", "version", "2.0", "generator", "Headroom " HEADROOM_VERSION,
                             "scene", 0, "scenes");
    return (Glb){.root = needed_json(root), .space = space};
}

void glb_free(Glb *glb) {
    json_decref(glb->root);
    array_free(&glb->buffer);
    index_free(&glb->written);
}

json_t *glb_member(json_t *owner, const char *key) {
    if (!json_object_get(owner, key)) json_object_set_new(owner, key, json_object());
    return needed_json(json_object_get(owner, key));
}

int glb_append(json_t *owner, const char *list, json_t *item) {
    if (!json_object_get(owner, list)) json_object_set_new(owner, list, json_array());
    json_t *items = json_object_get(owner, list);
    if (json_array_append_new(items, item)) memory_exhausted();
    return (int)json_array_size(items) - 1;
}

json_t *glb_extension(Glb *glb, json_t *owner, const char *name) {
    const uint64_t key = hash_string(0, name);
    if (glb_recall(glb, key) < 0) glb_remember(glb, key, glb_append(glb->root, "extensionsUsed", json_string(name)));
    return glb_member(glb_member(owner, "extensions"), name);
}

json_t *glb_own_extras(json_t *owner) { return glb_member(glb_member(owner, "extras"), "headroom"); }

json_t *glb_item(const Glb *glb, const char *list, int index) {
    return json_array_get(json_object_get(glb->root, list), (size_t)index);
}

static float finite_or_zero(float value) { return isfinite(value) ? value : 0; }

json_t *glb_floats(const float *values, size_t count) {
    json_t *list = json_array();
    for (size_t i = 0; i < count; i++) json_array_append_new(list, json_real((double)finite_or_zero(values[i])));
    return list;
}

void glb_set_number(json_t *owner, const char *key, float value) {
    json_object_set_new(owner, key, json_real((double)finite_or_zero(value)));
}

void glb_set_index(json_t *owner, const char *key, int index) { json_object_set_new(owner, key, json_integer(index)); }

void glb_set_name(json_t *owner, const char *name) {
    if (!name || !*name) return;
    char *utf8 = encoding_to_utf8(name);
    json_object_set_new(owner, "name", json_string(utf8));
    free(utf8);
}

int glb_recall(const Glb *glb, uint64_t key) {
    size_t index = 0;
    return index_find(&glb->written, key, &index) ? (int)index : -1;
}

int glb_remember(Glb *glb, uint64_t key, int index) {
    index_put(&glb->written, key, (size_t)index);
    return index;
}

static void align(Text *bytes, char filler) {
    while (bytes->count % 4) text_append(bytes, &filler, 1);
}

int glb_view(Glb *glb, const void *bytes, size_t size, GlbTarget target) {
    json_t *view =
        json_pack("{sisIsI}", "buffer", 0, "byteOffset", (json_int_t)glb->buffer.count, "byteLength", (json_int_t)size);
    if (target) glb_set_index(view, "target", (int)target);
    text_append(&glb->buffer, bytes, size);
    align(&glb->buffer, 0);
    return glb_append(glb->root, "bufferViews", view);
}

static void set_bounds(json_t *accessor, GlbArray array) {
    const float *values = array.values;
    float least[4] = {INFINITY, INFINITY, INFINITY, INFINITY};
    float most[4] = {-INFINITY, -INFINITY, -INFINITY, -INFINITY};
    for (size_t i = 0; i < array.count; i++)
        for (size_t c = 0; c < array.width; c++) {
            least[c] = MIN(least[c], values[i * array.width + c]);
            most[c] = MAX(most[c], values[i * array.width + c]);
        }
    json_object_set_new(accessor, "min", glb_floats(least, array.width));
    json_object_set_new(accessor, "max", glb_floats(most, array.width));
}

int glb_accessor(Glb *glb, GlbArray array) {
    static const char *const TYPES[] = {[1] = "SCALAR", [2] = "VEC2", [3] = "VEC3", [4] = "VEC4", [16] = "MAT4"};
    const size_t size = array.count * array.width * (array.component == GLB_UINT16 ? 2 : 4);
    const size_t form[] = {array.width, array.component, array.target, array.normalized, array.bounded};
    const uint64_t key = hash_bytes(HASH(0, form), array.values, size);
    if (glb_recall(glb, key) >= 0) return glb_recall(glb, key);
    float *finite = array.component == GLB_FLOAT ? duplicate(array.values, size, 1) : NULL;
    for (size_t i = 0; finite && i < size / sizeof *finite; i++) finite[i] = finite_or_zero(finite[i]);
    if (finite) array.values = finite;
    json_t *accessor =
        json_pack("{sisisIss}", "bufferView", glb_view(glb, array.values, size, array.target), "componentType",
                  (int)array.component, "count", (json_int_t)array.count, "type", TYPES[array.width]);
    if (array.normalized) json_object_set_new(accessor, "normalized", json_true());
    if (array.bounded) set_bounds(accessor, array);
    free(finite);
    return glb_remember(glb, key, glb_append(glb->root, "accessors", accessor));
}

static void add_word(Text *out, size_t word) {
    for (int i = 0; i < 4; i++) text_append(out, &(uint8_t){(uint8_t)(word >> 8 * i)}, 1);
}

static void add_chunk(Text *out, const char type[4], const Text *content) {
    add_word(out, content->count);
    text_append(out, type, 4);
    text_append(out, content->items, content->count);
}

static int collect(const char *bytes, size_t size, void *text) {
    text_append(text, bytes, size);
    return 0;
}

bool glb_pack(Glb *glb, Text *out, Report *report) {
    enum { HEADER = 12, CHUNK_HEADER = 8 };
    const size_t binary = glb->buffer.count;
    if (binary) glb_append(glb->root, "buffers", json_pack("{sI}", "byteLength", (json_int_t)binary));
    Text json = {0};
    if (json_dump_callback(glb->root, collect, &json, JSON_COMPACT)) memory_exhausted();
    align(&json, ' ');
    const size_t size = HEADER + CHUNK_HEADER + json.count + (binary ? CHUNK_HEADER + binary : 0);
    if (size <= UINT32_MAX) {
        text_add(out, "glTF");
        add_word(out, 2);
        add_word(out, size);
        add_chunk(out, "JSON", &json);
        if (binary) add_chunk(out, "BIN", &glb->buffer);
    }
    array_free(&json);
    return size <= UINT32_MAX ||
           fail(report, HR_BAD_INPUT, "the export would take %zu MB, and a .glb holds at most 4 GB", size >> 20);
}
