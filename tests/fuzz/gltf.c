// Fuzzes the glTF reader. An input is a .gltf or .glb file; whatever is accepted must be safe to pose. The reader is
// written for a process that ends with it, so this file stands in for the channel, and leaks are not faults.
#include "import/gltf/read.h"

#include <stdio.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#pragma GCC diagnostic ignored "-Wunused-parameter"
// NOLINTBEGIN(misc-unused-parameters)
void channel_progress(Channel *channel, const char *activity, float fraction) {}
void channel_allow_memory(Channel *channel, size_t more_bytes) {}
void channel_warn(Channel *channel, const char *format, ...) {}
void channel_note_file(Channel *channel, const char *path) {}
_Noreturn void channel_give_up(Channel *channel, const char *format, ...) { memory_exhausted(); }
// NOLINTEND(misc-unused-parameters)

static void read_and_pose(const char *path) {
    ModelBuilder builder = {.path = path};
    array_push(&builder.folders, string_copy("."));
    if (!gltf_read(&builder, NULL)) return;
    Model *model = duplicate(&builder.model, 1, sizeof *model);
    if (!animation_is_sound(&model->animation)) abort();
    model_finish(model);
    Pose pose = {0};
    EACH (const Clip, clip, model->animation.clips) pose_set(&pose, &model->animation, clip, clip->duration / 3);
    pose_free(&pose);
    model_free(model);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char path[64];
    snprintf(path, sizeof path, "fuzzed-%d.gltf", getpid());
    FILE *file = fopen(path, "wb");
    if (!file) abort();
    fwrite(data, 1, size, file);
    fclose(file);
    ErrorTrap trap;
    error_trap_enter(&trap);
    if (!setjmp(trap.point)) read_and_pose(path);
    error_trap_leave(&trap);
    unlink(path);
    return 0;
}
