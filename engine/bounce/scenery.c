#include "bounce/scenery.h"

#include "base/hash.h"

static SkyTables *take_tables(SkyTables *earlier, const Image *panorama, Space space) {
    const uint64_t key = hash_mix(hash_mix(0, panorama->id), space);
    SkyTables *tables = earlier && earlier->key == key ? earlier : allocate(1, sizeof *tables);
    tables->key = key;
    tables->users++;
    return tables;
}

static void release_tables(SkyTables *tables) {
    if (!tables || --tables->users) return;
    sky_map_free(tables->map);
    sky_blur_free(&tables->blur);
    free(tables);
}

Scenery *scenery_take(Scenery *earlier, const Setup *setup, const Image *panorama, uint64_t key) {
    Scenery *scenery = earlier;
    if (!earlier || earlier->key != key) {
        scenery = allocate(1, sizeof *scenery);
        scenery->tracer = tracer_create(snapshot_take(setup->scene, setup->world, setup->space));
        if (panorama) scenery->tables = take_tables(earlier ? earlier->tables : NULL, panorama, setup->space);
        scenery->key = key;
    }
    scenery->users++;
    return scenery;
}

void scenery_release(Scenery *scenery) {
    if (--scenery->users) return;
    release_tables(scenery->tables);
    array_free(&scenery->glow.triangles);
    tracer_free(scenery->tracer);
    free(scenery);
}

void scenery_build(Scenery *scenery, const Image *panorama, Space space) {
    if (scenery->is_built) return;
    tracer_build(scenery->tracer);
    scenery->glow = glow_find(scenery->tracer);
    SkyTables *tables = scenery->tables;
    if (tables && !tables->map) tables->map = sky_map_create(panorama, space);
    if (tables) scenery->sky = tables->map;
    scenery->is_built = true;
}

void scenery_blur_sky(Scenery *scenery) {
    SkyTables *tables = scenery->tables;
    if (tables && !tables->blur.levels[0].pixels) tables->blur = sky_blur_create(tables->map);
}
