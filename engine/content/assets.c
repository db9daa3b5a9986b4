#include "content/assets.h"

#include "content/shapes.h"
#include "system/file.h"

#include <stdatomic.h>

// A replaced asset goes into the store of its time, and a new store begins. An older store holds the newer ones.
struct AssetStore {
    atomic_size_t holders;
    ARRAY(Asset) retired;
    Model *shapes[SHAPE_COUNT];
    AssetStore *newer;
};

static bool is_loaded(const Asset *asset) { return asset->model || asset->image; }

static void asset_free(Asset *asset) {
    model_free(asset->model);
    if (asset->image) free(asset->image->pixels);
    free(asset->image);
    free(asset->name);
    free(asset->problem);
    strings_free(&asset->files);
}

static AssetStore *asset_store_create(size_t holders) {
    AssetStore *store = allocate(1, sizeof *store);
    atomic_init(&store->holders, holders);
    return store;
}

Assets assets_create(AssetLoader load, char *folder) {
    return (Assets){.load = load, .store = asset_store_create(1), .folder = folder, .revision = unique_id()};
}

AssetStore *assets_hold(const Assets *assets) {
    atomic_fetch_add(&assets->store->holders, 1);
    return assets->store;
}

void asset_store_release(AssetStore *store) {
    while (store && atomic_fetch_sub(&store->holders, 1) == 1) {
        AssetStore *newer = store->newer;
        EACH (Asset, asset, store->retired) asset_free(asset);
        for (int shape = 0; shape < SHAPE_COUNT; shape++) model_free(store->shapes[shape]);
        array_free(&store->retired);
        free(store);
        store = newer;
    }
}

static void retire(Assets *assets, const Asset *asset) {
    AssetStore *store = assets->store;
    array_push(&store->retired, *asset);
    assets->store = store->newer = asset_store_create(2);
    asset_store_release(store);
}

static uint64_t stamp_of(const Asset *asset) {
    uint64_t stamp = 0;
    EACH (char *const, file, asset->files) stamp = hash_mix(stamp, file_stamp(*file));
    return stamp;
}

const Asset *assets_find(const Assets *assets, AssetKind kind, const char *name) {
    size_t at = 0;
    return name && index_find(&assets->by_name, hash_string(kind, name), &at) ? &assets->all.items[at] : NULL;
}

const Image *assets_image(const Assets *assets, const char *name) {
    const Asset *asset = assets_find(assets, ASSET_IMAGE, name);
    return asset ? asset->image : NULL;
}

static Model *model_at(const Assets *assets, const Placement *placement) {
    if (!placement->model) return assets->shapes[placement->shape];
    const Asset *asset = assets_find(assets, ASSET_MODEL, placement->model);
    return asset ? asset->model : NULL;
}

const Model *assets_model(const Assets *assets, const Placement *placement) { return model_at(assets, placement); }

const Solid *assets_close_solid(Assets *assets, const Placement *placement) {
    return model_close(model_at(assets, placement));
}

void assets_make_shape(Assets *assets, const Placement *placement) {
    if (!placement->model && !assets->shapes[placement->shape])
        assets->shapes[placement->shape] = shape_create(placement->shape);
}

void assets_put(Assets *assets, Asset asset) {
    array_reserve(&assets->all, assets->all.count + 1);
    const size_t at = index_intern(&assets->by_name, hash_string(asset.kind, asset.name), assets->all.count);
    if (at == assets->all.count) {
        assets->all.count++;
    } else {
        retire(assets, &assets->all.items[at]);
        assets->revision = unique_id();
    }
    assets->all.items[at] = asset;
}

void assets_want(Assets *assets, AssetKind kind, const char *name) {
    if (name && !assets_find(assets, kind, name)) assets_put(assets, (Asset){.kind = kind, .name = string_copy(name)});
}

static void load(const Assets *assets, Asset *batch, size_t count, Report *report) {
    if (count) assets->load(assets->folder, batch, count, report);
    for (size_t i = 0; i < count; i++) batch[i].stamp = stamp_of(&batch[i]);
}

void assets_load_wanted(Assets *assets, Report *report) {
    size_t first = assets->all.count;
    while (first && !is_loaded(&assets->all.items[first - 1])) first--;
    if (first < assets->all.count) load(assets, assets->all.items + first, assets->all.count - first, report);
}

void assets_forget_failures(Assets *assets) {
    size_t kept = 0;
    index_free(&assets->by_name);
    EACH (Asset, asset, assets->all) {
        if (!is_loaded(asset)) {
            asset_free(asset);
            continue;
        }
        index_put(&assets->by_name, hash_string(asset->kind, asset->name), kept);
        assets->all.items[kept++] = *asset;
    }
    assets->all.count = kept;
}

bool assets_refresh(Assets *assets, Report *report) {
    bool replaced = false;
    for (size_t i = 0; i < assets->all.count; i++) {
        Asset *old = &assets->all.items[i];
        const uint64_t stamp = stamp_of(old);
        if (old->from_memory || stamp == old->stamp) continue;
        old->stamp = stamp;
        Asset fresh = {.kind = old->kind, .name = string_copy(old->name)};
        load(assets, &fresh, 1, report);
        if (is_loaded(&fresh)) {
            assets_put(assets, fresh);
            replaced = true;
        } else {
            fail(report, HR_BAD_INPUT, "%s", fresh.problem);
            asset_free(&fresh);
        }
    }
    return replaced;
}

void assets_free(Assets *assets) {
    AssetStore *store = assets->store;

    store->retired.items = assets->all.items;
    store->retired.count = assets->all.count;
    for (int shape = 0; shape < SHAPE_COUNT; shape++) store->shapes[shape] = assets->shapes[shape];
    asset_store_release(store);
    index_free(&assets->by_name);
    free(assets->folder);
}
