#include "scene/save.h"

#include "base/limits.h"
#include "content/uri_fragment.h"
#include "system/file.h"
#include "yaml/emit.h"
#include "yaml/patch.h"

#include <stb_image_write.h>
#include <string.h>

typedef struct {
    const Scene *scene;
    const char *path;
    char *folder;
    bool moves;  // to another folder than the one its paths are relative to
    bool writes; // the meshes and images that came from memory
    Index written;
    Report *report;
} Saver;

static void encode_obj(Text *obj, const Mesh *mesh) {
    EACH (const Vertex, v, mesh->vertices)
        text_printf(obj, "v %.9g %.9g %.9g\nvn %.9g %.9g %.9g\nvt %.9g %.9g\n", (double)v->position.x,
                    (double)v->position.y, (double)v->position.z, (double)v->normal.x, (double)v->normal.y,
                    (double)v->normal.z, (double)v->uv[0][0], 1 - (double)v->uv[0][1]);
    for (size_t i = 0; i < mesh->indices.count; i++) {
        const uint32_t number = mesh->indices.items[i] + 1;
        text_printf(obj, "%s %u/%u/%u%s", i % 3 ? "" : "f", number, number, number, i % 3 == 2 ? "\n" : "");
    }
}

// Returns the path from the scene to the file written.
static char *write_from_memory(Saver *saver, const Asset *asset) {
    const char *scene_name = path_name(saver->path);
    const size_t number = (size_t)(asset - saver->scene->assets.all.items);
    char *subfolder = string_printf("%s.assets", scene_name);
    char *relative =
        string_printf("%s/%zu-%s.%s", subfolder, number, path_name(asset->name), asset->model ? "obj" : "png");
    if (saver->writes && !index_find(&saver->written, number, NULL)) {
        index_put(&saver->written, number, 0);
        Text bytes = {0};
        const Image *image = asset->image;
        if (asset->model)
            encode_obj(&bytes, asset->model->meshes.items);
        else if (!stbi_write_png_to_func(text_sink, &bytes, image->width, image->height, 4, image->pixels, 0))
            memory_exhausted();
        char *folder = path_join(saver->folder, subfolder);
        char *file = path_join(saver->folder, relative);
        folder_create(folder); // if this fails, so does the write, and says why
        file_write(file, bytes.items, bytes.count, saver->report);
        free(file);
        free(folder);
        array_free(&bytes);
    }
    free(subfolder);
    return relative;
}

// Makes every path in the tree lead to its file from where the scene is going.
static void redirect_files(Saver *saver, Node *node) {
    for (size_t i = 0; i < node->count; i++) redirect_files(saver, node->children[i]);
    if (!node->is_file) return;
    const Assets *assets = &saver->scene->assets;
    const Asset *asset = assets_find(assets, key_means(node->key, "model") ? ASSET_MODEL : ASSET_IMAGE, node->text);
    if (!asset || !(asset->from_memory || (saver->moves && node->text[0] != '/'))) return;
    char *path =
        asset->from_memory ? write_from_memory(saver, asset) : path_relative(saver->folder, asset->files.items[0]);
    char *redirected = string_printf("%s%s", path, asset->from_memory ? "" : name_fragment(node->text));
    free(path);
    free(node->text);
    node->text = redirected;
}

// YAML also has `no` and `.5`, which JSON would get as strings.
static void spell_as_json(Node *node, bool is_numeric) {
    is_numeric |= node->is_numeric;
    for (size_t i = 0; i < node->count; i++) spell_as_json(node->children[i], is_numeric);
    if (node->kind != NODE_SCALAR || node->quoted || is_json_literal(node->text)) return;
    Text literal = {0};
    double number = 0;
    bool flag = false;
    if (is_numeric && number_parse(node->text, &number)) text_add_number(&literal, number, false);
    if (node->is_flag && flag_parse(node->text, &flag)) text_add(&literal, flag ? "true" : "false");
    if (!literal.count) return;
    free(node->text);
    node->text = literal.items;
}

static bool is_json(const Document *document, const char *path) {
    const Node *root = document->root;
    const char *start = text_string(&document->text) + root->span.start;
    const bool quotes_keys = start[strspn(start, "{ \t\r\n")] == '"';
    return same_ignoring_case(path_extension(path), "json") || (root->flow && quotes_keys);
}

// Returns whether the text kept its layout.
static bool compose(Saver *saver, Text *text) {
    const Scene *scene = saver->scene;
    saver->moves = !path_is_same(saver->folder, scene->assets.folder);
    Node *wanted = node_copy(scene->document.root);
    redirect_files(saver, wanted);

    const bool json = is_json(&scene->document, saver->path);
    if (json) spell_as_json(wanted, false);
    const bool converts = json && !scene->document.root->flow; // YAML's text is no start for JSON
    const bool kept_layout = patch_document(converts ? &(Document){0} : &scene->document, wanted, json, text);
    node_free(wanted);
    index_free(&saver->written);
    free(saver->folder);
    return kept_layout;
}

void scene_text(const Scene *scene, const char *path, Text *text) {
    if (!path) path = scene->path;
    char *folder = path ? path_folder(path) : string_copy(scene->assets.folder);
    compose(&(Saver){.scene = scene, .path = path ? path : "", .folder = folder}, text);
}

bool scene_save(Scene *scene, const char *path, Report *report) {
    Saver saver = {.scene = scene, .path = path, .folder = path_folder(path), .writes = true, .report = report};
    Text text = {0};
    const bool kept_layout = compose(&saver, &text);
    encoding_encode(&text, scene->document.encoding);
    if (text.count > (size_t)LIMIT_SCENE_MIB << 20)
        fail(report, HR_WRITE_FAILED, "%s: the scene has grown past the limit of %d MiB", path, LIMIT_SCENE_MIB);
    const bool saved = !report->error_count && file_write(path, text.items, text.count, report);
    if (saved) {
        if (!kept_layout) warn(report, "%s: its layout could not be kept, so it was written anew", path);
        char *own = string_copy(path);
        free(scene->path);
        scene->path = own;
        scene->path_stamp = file_stamp(own);
        scene->history.saved_state = scene->history.state;
        scene->history.step += scene->history.step > 0;
    }
    array_free(&text);
    return saved;
}
