// Editing, undoing, saving and reloading lose nothing.
#include "support/harness.h"

#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

static const char EVERY_KEY[] = TESTS_FOLDER "/compatibility/every-key-v1.yaml";

static void save(HrScene *scene, const char *path) {
    HrError error;
    hr_scene_save(scene, path, &error);
    assert_string_equal(error.message, "");
}

// A copy in the scratch folder, with its paths pointing back. It keeps one of its files, since each costs a decoder
// every time the scene is opened.
static HrScene *copy_of_every_key(void) {
    static const char *const FILES[] = {"diffuse_map", "normal_map", "reflectance_map", "emissive_map"};
    HrScene *scene = scene_at(EVERY_KEY);
    save(scene, "every-key.yaml");
    hr_scene_close(scene);
    scene = scene_at("every-key.yaml");
    for (int i = 0; i < 2 * COUNT_OF(FILES); i++) {
        char *path = format_text("%s.%s", i % 2 ? "materials.stone" : "objects.0.material", FILES[i / 2]);
        assert_true(hr_scene_set(scene, path, NULL, NULL));
        free(path);
    }
    assert_true(hr_scene_set(scene, "background.image", NULL, NULL));
    assert_true(hr_scene_set(scene, "emitters.1.texture", NULL, NULL));
    assert_true(hr_scene_set(scene, "volumes.1.model", NULL, NULL));
    return scene;
}

static char *whole_scene(HrScene *scene) {
    static const char *const PARTS[] = {"version",    "camera",  "cameras", "render", "calibration",
                                        "background", "ambient", "sun",     "lamps",  "materials",
                                        "objects",    "volumes", "emitters"};
    char *all = NULL;
    size_t size = 0;
    FILE *stream = needed(open_memstream(&all, &size));
    for (int i = 0; i < COUNT_OF(PARTS); i++) fprintf(stream, "%s\n", hr_scene_get(scene, PARTS[i], NULL));
    fclose(stream);
    return all;
}

static char *random_value(const HrSetting *setting) {
    static const char *const FIXED[][2] = {{"color", "3400K"},
                                           {"color curve", "{over_life: ['#123456', [0.5, 1, 2], 0.3]}"},
                                           {"text", "\"it's \\\"100%s\\\": #1, é\""},
                                           {"file", SCENES "/assets/lattice.png"},
                                           {"counts", "[1, 2, 1]"}};
    for (int i = 0; i < COUNT_OF(FIXED); i++)
        if (!strcmp(setting->type, FIXED[i][0])) return format_text("%s", FIXED[i][1]);
    if (setting->choices) return format_text("%s", setting->choices[1]);
    if (!strcmp(setting->type, "flag")) return format_text("%s", random_between(0, 1) < 0.5F ? "true" : "false");
    const double low = (double)random_between((float)fmax(setting->min, 0.1), (float)fmin(setting->max, 1));
    if (!strcmp(setting->type, "integer")) return format_text("%d", (int)fmin(setting->max, 1 + 50 * low));
    if (!strcmp(setting->type, "number")) return format_text("%.9g", low);
    if (!strcmp(setting->type, "curve")) return format_text("{over_life: [%.9g, 1]}", low);
    const bool is_pair = !strcmp(setting->type, "pair") || !strcmp(setting->type, "interval");
    return format_text("[%.9g, %.9g%s]", low, 2 * low, is_pair ? "" : ", -1e-7");
}

static bool needs_named_parts(const char *path) { return strstr(path, ".animation") || strstr(path, ".variant"); }

// The first item for each "*", but where that would break a rule between two keys.
static char *path_for(const HrSetting *setting) {
    char *path = format_text("%s", setting->path);
    for (char *star = path; (star = strchr(star, '*'));) *star = '0';
    const bool needs_second = !strcmp(path, "objects.0.shape") || !strcmp(path, "volumes.0.model") ||
                              !strcmp(path, "emitters.0.burst") || !strcmp(path, "emitters.0.every") ||
                              !strcmp(path, "emitters.0.texture") || needs_named_parts(path);
    if (needs_second) *strchr(path, '0') = '1';
    return path;
}

// Its clip and its variant are named with the text that random_value() gives.
static const char ANIMATED[] =
    "{\"asset\": {\"version\": \"2.0\"}, \"scenes\": [{\"nodes\": [0]}], \"nodes\": [{\"mesh\": 0}],"
    "\"meshes\": [{\"primitives\": [{\"attributes\": {\"POSITION\": 0}}]}],"
    "\"buffers\": [{\"byteLength\": 36, \"uri\": \"animated.bin\"}], \"bufferViews\": [{\"buffer\": 0, \"byteLength\": "
    "36}],"
    "\"accessors\": [{\"bufferView\": 0, \"componentType\": 5126, \"count\": 3, \"type\": \"VEC3\"},"
    "{\"bufferView\": 0, \"componentType\": 5126, \"count\": 3, \"type\": \"SCALAR\"}],"
    "\"extensions\": {\"KHR_materials_variants\": {\"variants\": [{\"name\": \"it's \\\"100%s\\\": #1, é\"}]}},"
    "\"animations\": [{\"name\": \"it's \\\"100%s\\\": #1, é\", \"samplers\": [{\"input\": 1, \"output\": 0}],"
    "\"channels\": [{\"sampler\": 0, \"target\": {\"node\": 0, \"path\": \"translation\"}}]}]}";

static void animate_second_object(HrScene *scene) {
    static const float NUMBERS[] = {0, 1, 2, 1, 0, 0, 0, 0, 1};
    write_file("animated.bin", NUMBERS, sizeof NUMBERS);
    write_text("animated.gltf", ANIMATED);
    set(scene, "objects.1", "{model: animated.gltf}");
}

static void every_setting_survives_saving_and_undoing(void **state) {
    HrSetting setting = {.size = sizeof setting};
    HrScene *scene = copy_of_every_key();
    char *original = whole_scene(scene);
    for (int i = 0; hr_setting(i, &setting); i++) {
        if (strstr("group list map", setting.type) || !strcmp(setting.path, "materials.*.use")) continue;
        char *path = path_for(&setting);
        char *value = strstr(path, ".model") ? format_text(SCENES "/assets/urn.glb")
                      : strstr(path, ".use") ? format_text("stone")
                                             : random_value(&setting);
        hr_scene_begin_step(scene);
        if (needs_named_parts(path)) animate_second_object(scene);
        set(scene, path, "%s", value);
        save(scene, NULL);
        HrScene *reloaded = scene_at("every-key.yaml");
        char *texts[] = {whole_scene(scene), whole_scene(reloaded), NULL, path, value};
        assert_string_equal(texts[0], texts[1]);
        hr_scene_undo(scene, NULL); // there is nothing to undo if the value was the same
        texts[2] = whole_scene(scene);
        assert_string_equal(texts[2], original);
        for (int k = 0; k < COUNT_OF(texts); k++) free(texts[k]);
        hr_scene_close(reloaded);
    }
    free(original);
    hr_scene_close(scene);
}

static void assert_file_is(const char *path, const char *expected) {
    char *text = read_text(path);
    assert_string_equal(text, expected);
    free(text);
}

static void saving_changes_only_the_text_of_the_edit(void **state) {
    static const char *const CASES[][4] = {
        {"# mine\nx-todo: [a,  b]\nsun:   {Intensity: 2}  # why\n", "sun.intensity", "3",
         "# mine\nx-todo: [a,  b]\nsun:   {Intensity: 3}  # why\n"},
        {"sun:\r\n    color: 1 # c\r\nlamps: []\r\n", "sun.specular", "0",
         "sun:\r\n    color: 1 # c\r\n    specular: 0\r\nlamps: []\r\n"},
        {"lamps:\n- {name: a}\n# keep\n- {name: b}\n", "lamps.a", NULL, "lamps:\n# keep\n- {name: b}\n"},
        {"{\"sun\": {\"intensity\": 2}}", "sun.color", "'#f80'", "{\"sun\": {\"intensity\": 2, \"color\": \"#f80\"}}"},
        {"lamps:\n- range: &r 1\n- range: *r\n", "lamps.0.flicker", "1",
         "lamps:\n- range: &r 1\n  flicker: 1\n- range: *r\n"},
        {"{\"sun\": {}}", "sun", "{shadows: no, intensity: .5}", "{\"sun\": {\"shadows\": false, \"intensity\": 0.5}}"},
        {"calibration: {groups: {a: 1}}", "calibration.groups.\xe9", "2", "calibration: {groups: {a: 1, \"é\": 2}}"},
        {"lamps: [{name: caf\xe9, range: 1}]\n", "lamps.café.range", "2", "lamps: [{name: caf\xe9, range: 2}]\n"}};
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        write_text("edited.yaml", CASES[i][0]);
        HrScene *scene = scene_at("edited.yaml");
        assert_true(hr_scene_set(scene, CASES[i][1], CASES[i][2], NULL));
        save(scene, NULL);
        assert_file_is("edited.yaml", CASES[i][3]);
        hr_scene_close(scene);
    }
}

static void editing_an_anchor_leaves_its_aliases_as_they_were(void **state) {
    write_text("anchors.yaml", "lamps:\n- &a {range: 3}\n- {<<: *a, intensity: 2}\n- *a\n");
    HrScene *scene = scene_at("anchors.yaml");
    set(scene, "lamps.0.range", "5");
    save(scene, NULL);
    hr_scene_close(scene);
    scene = scene_at("anchors.yaml");
    assert_near(number(scene, "lamps.0.range"), 5, 0);
    assert_near(number(scene, "lamps.1.range") + number(scene, "lamps.2.range"), 6, 0);
    hr_scene_close(scene);
}

static bool is_modified(HrScene *scene) {
    HrSceneInfo info = {.size = sizeof info};
    assert_true(hr_scene_info(scene, &info, NULL));
    return info.modified;
}

static void a_drag_is_one_step(void **state) {
    HrScene *scene = scene_from("lamps: [{name: a}]");
    hr_scene_begin_step(scene);
    for (int i = 2; i <= 50; i++) set(scene, "lamps.a.intensity", "%d", i);
    hr_scene_begin_step(scene);
    assert_true(hr_scene_set(scene, "lamps.a", NULL, NULL));
    assert_true(hr_scene_undo(scene, NULL));
    assert_near(number(scene, "lamps.a.intensity"), 50, 0);
    assert_true(hr_scene_undo(scene, NULL));
    assert_near(number(scene, "lamps.a.intensity"), 1, 0);
    assert_false(is_modified(scene) || hr_scene_undo(scene, NULL));
    assert_true(hr_scene_redo(scene, NULL) && is_modified(scene));
    assert_near(number(scene, "lamps.a.intensity"), 50, 0);
    hr_scene_close(scene);
}

static void a_cancelled_step_leaves_undo_and_redo_as_they_were(void **state) {
    HrScene *scene = scene_from("lamps: [{name: a}]");
    for (int i = 2; i <= 4; i++) {
        hr_scene_begin_step(scene);
        set(scene, "lamps.a.intensity", "%d", i);
    }
    assert_true(hr_scene_undo(scene, NULL) && hr_scene_undo(scene, NULL));
    for (int edits = 0; edits < 3; edits++) {
        hr_scene_begin_step(scene);
        for (int i = 0; i < edits; i++) set(scene, "lamps.a.range", "%d", i + 1);
        if (edits == 2) assert_true(hr_scene_set(scene, "lamps.a", NULL, NULL));
        assert_true(hr_scene_cancel_step(scene, NULL));
        assert_string_equal(hr_scene_text(scene, NULL, NULL), "lamps: [{name: a, intensity: 2}]");
    }
    assert_true(hr_scene_redo(scene, NULL));
    assert_near(number(scene, "lamps.a.intensity"), 3, 0);

    // A step that is kept ends the chance to redo, whatever is cancelled after it.
    set(scene, "lamps.a.range", "5");
    hr_scene_begin_step(scene);
    set(scene, "lamps.a.range", "6");
    assert_true(hr_scene_cancel_step(scene, NULL));
    assert_near(number(scene, "lamps.a.range"), 5, 0);
    assert_false(hr_scene_redo(scene, NULL));
    hr_scene_close(scene);
}

static void a_model_saves_as_a_scene_with_its_lamps_changed(void **state) {
    HrScene *scene = scene_at(TESTS_FOLDER "/compatibility/lantern.gltf");
    set(scene, "lamps.bulb.intensity", "7");
    mkdir("elsewhere", 0777);
    save(scene, "elsewhere/lantern.yaml");
    hr_scene_close(scene);
    scene = scene_at("elsewhere/lantern.yaml");
    assert_int_equal(hr_scene_count(scene, "lamps", NULL), 1);
    assert_near(number(scene, "lamps.bulb.intensity"), 7, 0);
    hr_scene_close(scene);
}

static void saving_keeps_a_link_and_the_files_permissions(void **state) {
    struct stat status;
    write_text("real.yaml", "sun: {intensity: 1}\n");
    unlink("link.yaml");
    assert_int_equal(chmod("real.yaml", 0640) | symlink("real.yaml", "link.yaml"), 0);
    HrScene *scene = scene_at("link.yaml");
    set(scene, "sun.intensity", "2");
    save(scene, NULL);
    assert_file_is("real.yaml", "sun: {intensity: 2}\n");
    assert_int_equal(stat("real.yaml", &status), 0);
    assert_int_equal(status.st_mode & 0777, 0640);
    hr_scene_close(scene);
}

enum { OWNER = 50002, TEAM = 50001, COLLEAGUE = 50003 };

static HrScene *edited_scene(const char *path) {
    unlink(path);
    write_text(path, "sun: {intensity: 1000}\n");
    HrScene *scene = scene_at(path);
    set(scene, "sun.intensity", "2");
    return scene;
}

static void saving_keeps_extended_attributes(void **state) {
    char value[8] = "";
    HrScene *scene = edited_scene("tagged.yaml");
    const bool is_tagged = !setxattr("tagged.yaml", "user.tag", "dusk", 4, 0);
    save(scene, NULL);
    hr_scene_close(scene);
    if (!is_tagged) skip();
    assert_int_equal(getxattr("tagged.yaml", "user.tag", value, sizeof value), 4);
    assert_string_equal(value, "dusk");
}

static void hard_links_stay_one_file_and_whole_under_a_size_limit(void **state) {
    HrScene *scene = edited_scene("one.yaml");
    unlink("other.yaml");
    assert_int_equal(link("one.yaml", "other.yaml"), 0);
    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){18, usual.rlim_max}); // just past the edit
    const bool saved = hr_scene_save(scene, NULL, NULL);
    setrlimit(RLIMIT_FSIZE, &usual);
    assert_false(saved);
    assert_file_is("other.yaml", "sun: {intensity: 1000}\n");
    save(scene, NULL);
    assert_file_is("other.yaml", "sun: {intensity: 2}\n");
    hr_scene_close(scene);
}

static void the_text_is_what_saving_would_write_and_changes_nothing(void **state) {
    HrScene *scene = edited_scene("text.yaml");
    HrSceneInfo info = {.size = sizeof info};
    assert_string_equal(hr_scene_text(scene, NULL, NULL), "sun: {intensity: 2}\n");
    assert_non_null(strstr(hr_scene_text(scene, "text.json", NULL), "\"intensity\": 2"));
    assert_file_is("text.yaml", "sun: {intensity: 1000}\n");
    assert_true(hr_scene_info(scene, &info, NULL) && info.modified);
    assert_string_equal(info.path, "text.yaml");
    hr_scene_close(scene);
}

// Root tries it as itself and as a colleague of the owner. Anyone else has only the read-only folder to try.
static void a_shared_file_stays_its_owners_in_any_folder(void **state) {
    const uid_t self = geteuid();
    char folder[] = "/tmp/headroom-test-XXXXXX"; // which the colleague can reach
    char *path = format_text("%s/shared.yaml", (char *)needed(mkdtemp(folder)));
    const struct {
        uid_t saver;
        mode_t folder_mode;
    } cases[] = {{self, 0777}, {self ? self : COLLEAGUE, 0777}, {self ? self : COLLEAGUE, 0555}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        struct stat before;
        struct stat after;
        HrScene *scene = edited_scene(path);
        if (!self) assert_int_equal(chown(path, OWNER, TEAM), 0);
        assert_int_equal(chmod(path, 0666) | chmod(folder, cases[i].folder_mode) | stat(path, &before), 0);
        assert_int_equal(seteuid(cases[i].saver), 0);
        const bool saved = hr_scene_save(scene, NULL, NULL);
        assert_int_equal(seteuid(self) | chmod(folder, 0700) | stat(path, &after), 0);
        assert_true(saved);
        assert_file_is(path, "sun: {intensity: 2}\n");
        assert_true(after.st_uid == before.st_uid && after.st_gid == before.st_gid && after.st_mode == before.st_mode);
        hr_scene_close(scene);
    }
    assert_int_equal(unlink(path), 0);
    assert_int_equal(rmdir(folder), 0); // nothing was left beside it
    free(path);
}

static float width_of(HrScene *scene) {
    HrSceneInfo info = {.size = sizeof info};
    assert_true(hr_scene_info(scene, &info, NULL));
    return info.max[0] - info.min[0];
}

static void changes_on_disk_are_noticed_and_keep_the_edits(void **state) {
    bool file_changed = true;
    write_text("part.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    write_text("watched.yaml", "objects: [{model: part.obj}]\n");
    HrScene *scene = scene_at("watched.yaml");
    set(scene, "calibration.lamp", "9");
    write_text("part.obj", "v 0 0 0\nv 2.5 0 0\nv 0 1 0\nf 1 2 3\n");
    assert_true(hr_scene_refresh(scene, &file_changed, NULL) && !file_changed);
    assert_near(width_of(scene), 2.5, 0);
    write_text("part.obj", "v 0 0 0\nv 7 0 0\nf 1 2 9\n");
    assert_false(hr_scene_refresh(scene, &file_changed, NULL));
    assert_near(width_of(scene), 2.5, 0);
    write_text("renamed.tmp", "objects: [{model: part.obj}]\n");
    assert_int_equal(rename("renamed.tmp", "watched.yaml"), 0);
    assert_true(hr_scene_refresh(scene, &file_changed, NULL) && file_changed);
    assert_near(number(scene, "calibration.lamp"), 9, 0);
    hr_scene_close(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_setting_survives_saving_and_undoing),
        cmocka_unit_test(saving_changes_only_the_text_of_the_edit),
        cmocka_unit_test(editing_an_anchor_leaves_its_aliases_as_they_were),
        cmocka_unit_test(a_drag_is_one_step),
        cmocka_unit_test(a_cancelled_step_leaves_undo_and_redo_as_they_were),
        cmocka_unit_test(a_model_saves_as_a_scene_with_its_lamps_changed),
        cmocka_unit_test(saving_keeps_a_link_and_the_files_permissions),
        cmocka_unit_test(saving_keeps_extended_attributes),
        cmocka_unit_test(hard_links_stay_one_file_and_whole_under_a_size_limit),
        cmocka_unit_test(the_text_is_what_saving_would_write_and_changes_nothing),
        cmocka_unit_test(a_shared_file_stays_its_owners_in_any_folder),
        cmocka_unit_test(changes_on_disk_are_noticed_and_keep_the_edits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
