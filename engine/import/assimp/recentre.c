#include "import/assimp/recentre.h"

#include "system/file.h"

#include <assimp/mesh.h>
#include <float.h>
#include <string.h>

// Where one axis is among the properties of a PLY vertex.
typedef struct {
    size_t column;
    size_t offset;
    size_t size;
} PlyField;

typedef struct {
    PlyField axes[3];
    size_t vertex_count;
    size_t vertex_size;
    size_t header_size;
    char format[32];
} PlyLayout;

static const char *next_line(const char *line) {
    line += strcspn(line, "\r\n");
    return line + strspn(line, "\r\n");
}

// Copies a line, less `origin` in the three given columns. Returns the next one.
static const char *shift_line(const char *line, const size_t columns[3], vec3s origin, Text *out) {
    const char *end = next_line(line);
    for (size_t column = 0;; column++) {
        const char *word = line + strspn(line, " \t");
        const size_t length = strcspn(word, " \t\r\n");
        if (!length) break;
        text_append(out, line, (size_t)(word - line));
        line = word + length;
        int axis = 0;
        while (axis < 3 && columns[axis] != column) axis++;
        char *parsed = NULL;
        const double number = strtod(word, &parsed);
        if (axis < 3 && parsed == line)
            text_printf(out, "%.9g", number - (double)origin.raw[axis]);
        else
            text_append(out, word, length);
    }
    text_append(out, line, (size_t)(end - line));
    return end;
}

// For OBJ and ASCII STL, where a vertex is a line that opens with a keyword.
static bool shift_keyword_lines(const Text *file, const char *keyword, vec3s origin, Text *out) {
    if (strlen(text_string(file)) != file->count) return false;
    for (const char *line = text_string(file); *line; line = next_line(line)) {
        const char *word = line + strspn(line, " \t");
        if (strcspn(word, " \t") == strlen(keyword) && !strncmp(word, keyword, strlen(keyword)))
            shift_line(line, (const size_t[]){1, 2, 3}, origin, out);
        else
            text_append(out, line, (size_t)(next_line(line) - line));
    }
    return true;
}

static size_t ply_type_size(const char *type) {
    if (!strcmp(type, "double") || strstr(type, "64")) return 8;
    if (strstr(type, "short") || strstr(type, "16")) return 2;
    return strstr(type, "char") || strchr(type, '8') ? 1 : 4;
}

// Fails unless the vertices come first and are all of one size.
static bool read_ply_layout(const char *file, PlyLayout *layout) {
    size_t elements = 0;
    size_t columns = 0;
    for (const char *line = file; *line; line = next_line(line)) {
        char words[3][32] = {{0}};
        char head[128];
        snprintf(head, sizeof head, "%.*s", (int)MIN(strcspn(line, "\r\n"), sizeof head - 1), line);
        if (sscanf(head, "%31s %31s %31s", words[0], words[1], words[2]) < 1) continue;
        if (!strcmp(words[0], "end_header")) {
            layout->header_size = (size_t)(line - file) + strcspn(line, "\n") + 1;
            return layout->axes[0].size && layout->axes[1].size && layout->axes[2].size;
        }
        if (!strcmp(words[0], "format")) memcpy(layout->format, words[1], sizeof layout->format);
        if (!strcmp(words[0], "element") && !elements++) layout->vertex_count = strtoul(words[2], NULL, 10);
        if (strcmp(words[0], "property") != 0 || elements != 1) continue;
        if (!strcmp(words[1], "list")) return false;
        const PlyField field = {columns++, layout->vertex_size, ply_type_size(words[1])};
        if (words[2][0] >= 'x' && words[2][0] <= 'z' && !words[2][1]) layout->axes[words[2][0] - 'x'] = field;
        layout->vertex_size += field.size;
    }
    return false;
}

static void shift_double(char *bytes, bool is_big_endian, float origin) {
    char ordered[sizeof(double)];
    double number = 0;
    for (size_t i = 0; i < sizeof number; i++) ordered[i] = bytes[is_big_endian ? sizeof number - 1 - i : i];
    memcpy(&number, ordered, sizeof number);
    number -= (double)origin;
    memcpy(ordered, &number, sizeof number);
    for (size_t i = 0; i < sizeof number; i++) bytes[is_big_endian ? sizeof number - 1 - i : i] = ordered[i];
}

static bool shift_ply(const Text *file, vec3s origin, Text *out) {
    PlyLayout layout = {0};
    if (!read_ply_layout(text_string(file), &layout) || layout.header_size > file->count) return false;
    const PlyField *axes = layout.axes;
    if (!strcmp(layout.format, "ascii")) {
        const char *line = file->items + layout.header_size;
        text_append(out, file->items, layout.header_size);
        for (size_t i = 0; i < layout.vertex_count && *line; i++)
            line = shift_line(line, (const size_t[]){axes[0].column, axes[1].column, axes[2].column}, origin, out);
        text_add(out, line);
        return true;
    }
    for (int axis = 0; axis < 3; axis++)
        if (axes[axis].size != sizeof(double)) return false;
    if (layout.vertex_count > (file->count - layout.header_size) / layout.vertex_size) return false;
    text_append(out, file->items, file->count);
    for (size_t i = 0; i < layout.vertex_count; i++)
        for (int axis = 0; axis < 3; axis++)
            shift_double(out->items + layout.header_size + i * layout.vertex_size + axes[axis].offset,
                         !strcmp(layout.format, "binary_big_endian"), origin.raw[axis]);
    return true;
}

static bool rewrite(const ModelBuilder *builder, vec3s origin, Text *out) {
    const char *keyword = builder_is_format(builder, "obj") ? "v" : builder_is_format(builder, "stl") ? "vertex" : NULL;
    Text file = {0};
    if ((!keyword && !builder_is_format(builder, "ply")) || file_read(builder->path, SIZE_MAX / 2, &file)) return false;
    const bool done = keyword ? shift_keyword_lines(&file, keyword, origin, out) : shift_ply(&file, origin, out);
    array_free(&file);
    return done;
}

static Box vertex_bounds(const struct aiScene *source) {
    Box bounds = box_empty();
    for (unsigned i = 0; i < source->mNumMeshes; i++) {
        const struct aiMesh *mesh = source->mMeshes[i];
        for (unsigned k = 0; mesh->mVertices && k < mesh->mNumVertices; k++)
            if (vec3_finite(import_vector(mesh->mVertices[k])))
                bounds = box_including(bounds, import_vector(mesh->mVertices[k]));
    }
    return bounds;
}

bool recentre_if_far(Importer *importer) {
    const ModelBuilder *builder = importer->builder;
    const Box bounds = vertex_bounds(importer->source);
    if (box_is_empty(bounds)) return false;
    const float distance = glms_vec3_max(glms_vec3_abs(box_center(bounds)));
    if (distance < 1e4F || distance > 1e12F || distance < 100 * box_radius(bounds)) return false;
    const vec3s center = box_center(bounds);
    const vec3s origin = vec3_of(roundf(center.x) + 0, roundf(center.y) + 0, roundf(center.z) + 0); // never -0
    const float step = ldexpf(FLT_EPSILON, ilogbf(distance));
    const bool is_coarse = step > box_radius(bounds) / 2000;
    if (!rewrite(builder, origin, &importer->replacement)) {
        if (is_coarse)
            channel_warn(builder->channel,
                         "%s: it lies %.0f units from the origin, where its vertices are rounded to steps of %.2g; "
                         "export it nearer the origin, or as OBJ",
                         builder->path, (double)distance, (double)step);
        return false;
    }
    if (is_coarse)
        channel_warn(builder->channel,
                     "%s: it lies so far out that cameras and lamps near it move in steps of %.2g; "
                     "\"position: [%.0f, %.0f, %.0f]\" brings it to the origin",
                     builder->path, (double)step, (double)(0 - origin.x), (double)(0 - origin.y),
                     (double)(0 - origin.z));
    importer->origin = origin;
    return true;
}
