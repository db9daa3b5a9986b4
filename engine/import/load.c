#include "import/load.h"

#include "content/uri_fragment.h"
#include "content/winding.h"
#include "import/assimp/read.h"
#include "import/isolate.h"
#include "import/locate.h"
#include "import/serialize.h"
#include "system/file.h"

typedef ARRAY(Decoding) Decodings;

static void model_receive(Channel *channel, void *context) {
    Asset *asset = context;
    asset->model = allocate(1, sizeof *asset->model);
    serialize_model(channel, asset->model);
}

static void load_model(Asset *asset, Report *report) {
    char *activity = string_printf("Reading %s", path_name(asset->files.items[0]));
    char *paths[] = {asset->files.items[0], (char *)name_fragment(asset->name)}; // the list moves as it grows
    char *problem = isolate_run(DECODER_MODEL, &(Strings){.items = paths, .count = *paths[1] ? 2 : 1},
                                &(Listener){activity, model_receive, asset, &asset->files}, report);
    if (problem) {
        asset->problem = string_printf("%s: %s", asset->files.items[0], problem);
        model_free(asset->model);
        asset->model = NULL;
    } else {
        model_finish(asset->model);
        winding_check(asset->model);
    }
    free(problem);
    free(activity);
}

static void images_receive(Channel *channel, void *context) {
    EACH (Decoding, decoding, *(Decodings *)context) serialize_decoding(channel, decoding);
}

static void load_images(Asset **assets, size_t count, Report *report) {
    Decodings decodings = {0};
    for (size_t i = 0; i < count; i++) array_push(&decodings, (Decoding){.path = assets[i]->files.items[0]});
    Strings paths = {0};
    for (size_t i = 0; i < count; i++) array_push(&paths, assets[i]->files.items[0]);
    char *fragment = (char *)name_fragment(assets[0]->name); // such an image comes alone
    if (*fragment) array_push(&paths, fragment);
    char *problem = isolate_run(*fragment ? DECODER_ATTACHMENT : DECODER_IMAGES, &paths,
                                &(Listener){"Decoding textures", images_receive, &decodings, NULL}, report);
    array_free(&paths);
    for (size_t i = 0; i < count; i++) {
        Decoding *decoding = &decodings.items[i];
        if (!problem && !decoding->problem) {
            assets[i]->image = duplicate(&decoding->image, 1, sizeof(Image));
            continue;
        }
        if (problem && count > 1 && !report->cancelled)
            load_images(assets + i, 1, report); // one of them crashed the decoder; find out which
        else
            assets[i]->problem = string_printf("%s: %s", decoding->path, problem ? problem : decoding->problem);
        free(decoding->image.pixels);
        free(decoding->problem);
    }
    free(problem);
    array_free(&decodings);
}

void load_assets(const char *folder, Asset *assets, size_t count, Report *report) {
    ARRAY(Asset *) images = {0};
    for (Asset *asset = assets; asset < assets + count && !report->cancelled; asset++) {
        const char *fragment = name_fragment(asset->name);
        char *name = string_printf("%.*s", (int)(fragment - asset->name), asset->name);
        char *path = locate_file(folder, name);
        array_push(&asset->files, path ? path : path_join(folder, name));
        free(name);
        if (!path)
            asset->problem = string_printf("%s: there is no such file", asset->files.items[0]);
        else if (asset->kind == ASSET_MODEL)
            load_model(asset, report);
        else if (*fragment)
            load_images(&asset, 1, report);
        else
            array_push(&images, asset);
    }
    if (images.count) load_images(images.items, images.count, report);
    array_free(&images);
}

bool is_model_path(const char *path) {
    static const char *const OURS[] = {"", "yaml", "yml", "json", "txt"};
    const char *extension = path_extension(path);
    for (size_t i = 0; i < COUNT_OF(OURS); i++)
        if (same_ignoring_case(extension, OURS[i])) return false;
    return assimp_knows_extension(extension);
}
