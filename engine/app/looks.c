#include "app/looks.h"

#include "app/setting_path.h"

#include <stdlib.h>
#include <string.h>

int find_mode(const char *name) {
    for (int mode = 0; name && MODE_NAMES[mode]; mode++)
        if (!strcmp(name, MODE_NAMES[mode])) return mode;
    return -1;
}

int find_look(HrScene *scene, const char *name) {
    for (int i = 0; name && i < hr_scene_count(scene, "looks", NULL); i++)
        if (!strcmp(name, hr_scene_name(scene, "looks", i, NULL))) return i;
    return -1;
}

char *describe_look(const char *name, const char *mode, const char *calibration) {
    json_t *string = name ? json_string(name) : NULL;
    char *quoted = string ? json_dumps(string, JSON_ENCODE_ANY) : NULL;
    char *text = format_text("{look: %s, render: {%s%s}, calibration: %s}", quoted ? quoted : "null",
                             mode ? "mode: " : "", mode ? mode : "", calibration ? calibration : "{}");
    free(quoted);
    json_decref(string);
    return text;
}

static json_t *json_at(HrScene *scene, const char *path) {
    return json_loads(hr_scene_get(scene, path, NULL), JSON_DECODE_INT_AS_REAL, NULL);
}

json_t *calibration_in_look(HrScene *scene, const char *name) {
    json_t *calibration = json_at(scene, "calibration");
    if (!name) return calibration;
    char *path = named_path("looks", name, "calibration");
    json_t *changes = json_at(scene, path);
    json_object_update_recursive(calibration, changes);
    json_decref(changes);
    free(path);
    return calibration;
}

static void tell_looks(HrScene *scene) {
    const int count = hr_scene_count(scene, "looks", NULL);
    if (!count) tell("The scene has no looks.");
    for (int i = 0; i < count; i++) tell("The scene has the look \"%s\".", hr_scene_name(scene, "looks", i, NULL));
}

Exit check_look_options(HrScene *scene, const Options *options) {
    const bool lacks_look = options->look && find_look(scene, options->look) < 0;
    const char *rival = options->compare;
    if (lacks_look)
        tell("%s: no look is named \"%s\"", options->scene ? options->scene : "--look", options->look);
    else if (rival && find_mode(rival) < 0 && find_look(scene, rival) < 0)
        tell("--compare: \"%s\" is neither a look nor one of the modes %s, %s, %s and %s", rival, MODE_NAMES[0],
             MODE_NAMES[1], MODE_NAMES[2], MODE_NAMES[3]);
    else
        return EXIT_DONE;
    tell_looks(scene);
    return lacks_look ? EXIT_BAD_INPUT : EXIT_WRONG_CALL;
}
