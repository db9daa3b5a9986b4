#include "bounce/traced_scene.h"

#include "base/hash.h"

static SkyTables *take_tables(SkyTables *earlier, const Image *panorama, Space space) {
    const uint64_t key = KEY(panorama->id, space);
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

TracedScene *traced_scene_take(TracedScene *earlier, const LightSetup *setup, const Image *panorama, uint64_t key) {
    TracedScene *scene = earlier;
    if (!earlier || earlier->key != key) {
        scene = allocate(1, sizeof *scene);
        Snapshot snapshot = snapshot_take(setup->look->scene, setup->world, setup->space);
        snapshot.tints_shadows = setup->look->render.tinted_shadows;
        scene->tracer = tracer_create(snapshot);
        if (panorama) scene->tables = take_tables(earlier ? earlier->tables : NULL, panorama, setup->space);
        scene->key = key;
    }
    scene->users++;
    return scene;
}

void traced_scene_release(TracedScene *scene) {
    if (--scene->users) return;
    release_tables(scene->tables);
    emitters_free(&scene->emitters);
    tracer_free(scene->tracer);
    free(scene);
}

void traced_scene_build(TracedScene *scene, const Image *panorama, Space space) {
    if (scene->is_built) return;
    tracer_build(scene->tracer);
    scene->emitters = emitters_find(scene->tracer);
    SkyTables *tables = scene->tables;
    if (tables && !tables->map) tables->map = sky_map_create(panorama, space);
    if (tables) scene->sky = tables->map;
    scene->is_built = true;
}

void traced_scene_blur_sky(TracedScene *scene) {
    SkyTables *tables = scene->tables;
    if (tables && !tables->blur.levels[0].pixels) tables->blur = sky_blur_create(tables->map);
}
