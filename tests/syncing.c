// What is written would outlast a power cut: its content is synced before it has its name, and its folder after.
#include "support/harness.h"

#include "app/system/folders.h"

#include <sys/stat.h>
#include <unistd.h>

static const char *const TARGET = "kept/scene.yaml";

static struct {
    bool content; // while the target did not exist
    bool folder;  // once it did
    bool parent;  // of the folder
} synced;

static bool is_at(const struct stat *status, const char *path) {
    struct stat other;
    return !stat(path, &other) && other.st_dev == status->st_dev && other.st_ino == status->st_ino;
}

// It takes the place of the C library's, for the library too.
int fsync(int fd) {
    struct stat status;
    if (fstat(fd, &status)) return -1;
    synced.content |= S_ISREG(status.st_mode) && status.st_size > 0 && !path_is_file(TARGET);
    synced.folder |= is_at(&status, "kept") && path_is_file(TARGET);
    synced.parent |= is_at(&status, ".");
    return 0;
}

static int start_afresh(void **state) {
    remove(TARGET);
    remove("kept");
    memset(&synced, 0, sizeof synced);
    folders_create("kept");
    return 0;
}

static void a_saved_scene_is_synced(void **state) {
    HrScene *scene = scene_from("sun: {}");
    assert_true(hr_scene_save(scene, TARGET, NULL));
    assert_true(synced.content && synced.folder);
    hr_scene_close(scene);
}

static void a_recovery_copy_and_its_new_folder_are_synced(void **state) {
    assert_true(file_store(TARGET, "sun: {}", STORE_SYNCED));
    assert_true(synced.content && synced.folder && synced.parent);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(a_saved_scene_is_synced, start_afresh),
        cmocka_unit_test_setup(a_recovery_copy_and_its_new_folder_are_synced, start_afresh),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
