// The models and images that a scene names, each held once.
#pragma once

#include "base/hash.h"
#include "base/report.h"
#include "content/model.h"

typedef enum { ASSET_MODEL, ASSET_IMAGE } AssetKind;

typedef struct {
    AssetKind kind;
    char *name; // as the scene writes it
    Model *model;
    Image *image;
    char *problem; // why both are NULL
    Strings files; // read or sought for it, and so worth watching
    uint64_t stamp;
    bool from_memory;
} Asset;

// Fills in each asset's model, image or problem, and its files. This is how content/ gets by without import/.
typedef void (*AssetLoader)(const char *folder, Asset *assets, size_t count, Report *report);

// Keeps models and images alive for other threads, after their scene has let go of them.
typedef struct AssetStore AssetStore;

typedef struct {
    ARRAY(Asset) all;
    Index by_name;
    Model *shapes[SHAPE_COUNT];
    AssetLoader load;
    AssetStore *store;
    char *folder;
    uint64_t revision; // differs whenever a model or image is freed
} Assets;

const Asset *assets_find(const Assets *assets, AssetKind kind, const char *name);
const Image *assets_image(const Assets *assets, const char *name); // NULL gives NULL
const Model *assets_model(const Assets *assets, const Placement *placement);

// Each does its work once.
void assets_make_shape(Assets *assets, const Placement *placement);
const Solid *assets_close_solid(Assets *assets, const Placement *placement);

// Notes a file to be loaded by the next assets_load_wanted, unless it is here already.
void assets_want(Assets *assets, AssetKind kind, const char *name);
void assets_load_wanted(Assets *assets, Report *report);
void assets_forget_failures(Assets *assets);

// Takes over the asset, in place of any of the same name.
void assets_put(Assets *assets, Asset asset);

// Loads again whatever changed on disk, keeping the old version of what fails. Returns whether any was replaced.
bool assets_refresh(Assets *assets, Report *report);

// Takes over `folder`.
Assets assets_create(AssetLoader load, char *folder);

// Until the store is released, which any thread may do, nothing that the assets hold now is freed.
AssetStore *assets_hold(const Assets *assets);
void asset_store_release(AssetStore *store);

void assets_free(Assets *assets);
