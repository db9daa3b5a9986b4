// Fuzzes the scene reader, the saver and --set. An input is a scene, then after each NUL a PATH=VALUE or a lone PATH
// to remove. Whatever is accepted must save, and read back as the same scene.
#include <headroom.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require(bool holds, const char *what, const char *detail) {
    if (holds) return;
    fprintf(stderr, "%s: %s\n", what, detail);
    abort();
}

static void apply(HrScene *scene, char *edit) {
    char *equals = strchr(edit, '=');
    if (equals) *equals = '\0';
    hr_scene_begin_step(scene);
    if (!strcmp(edit, "undo"))
        hr_scene_undo(scene, NULL);
    else if (!strcmp(edit, "redo"))
        hr_scene_redo(scene, NULL);
    else if (*edit == '+' && equals)
        hr_scene_add(scene, edit + 1, equals + 1, NULL);
    else
        hr_scene_set(scene, edit, equals ? equals + 1 : NULL, NULL);
    if (equals) *equals = '=';
}

static void require_round_trip(HrScene *scene, const char *path) {
    HrError error;
    require(hr_scene_save(scene, NULL, &error), "cannot save", error.message);
    HrScene *reread = hr_scene_open(&(HrSceneOptions){sizeof(HrSceneOptions), path}, &error);
    require(reread, "cannot read back", error.message);
    static const char *const PARTS[] = {"camera", "cameras",   "render",  "calibration", "background", "ambient", "sun",
                                        "lamps",  "materials", "objects", "volumes",     "emitters",   NULL};
    for (const char *const *part = PARTS; *part; part++) {
        const char *again = hr_scene_get(reread, *part, NULL);
        require(!strcmp(hr_scene_get(scene, *part, NULL), again), "read back differently", again);
    }
    hr_scene_close(reread);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char path[64];
    snprintf(path, sizeof path, "fuzzed-%d.yaml", getpid());
    char *input = calloc(size + 1, 1);
    FILE *file = fopen(path, "wb");
    require(input && file, "cannot write", path);
    memcpy(input, data, size);
    const bool is_utf16 = size && data[0] >= 0xfe; // which is full of NULs
    const size_t length = is_utf16 ? size : strlen(input);
    fwrite(input, 1, length, file);
    fclose(file);

    HrScene *scene = hr_scene_open(&(HrSceneOptions){sizeof(HrSceneOptions), path}, NULL);
    for (size_t at = length + 1; scene && at < size; at += strlen(input + at) + 1) apply(scene, input + at);
    if (scene) require_round_trip(scene, path);
    hr_scene_close(scene);
    free(input);
    unlink(path);
    return 0;
}
