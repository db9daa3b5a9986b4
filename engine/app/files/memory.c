#include "app/files/memory.h"

#include "app/files/places.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_RECENT = 12 };

Listing recent_files(void) {
    Listing recent = {needed(calloc(MOST_RECENT, sizeof(Entry))), 0};
    char *path = state_path(".", "recent");
    char *text = file_load(path);
    for (char *line = text ? strtok(text, "\n") : NULL; line && recent.count < MOST_RECENT; line = strtok(NULL, "\n"))
        if (path_is_file(line)) recent.entries[recent.count++].name = format_text("%s", line);
    free(text);
    free(path);
    return recent;
}

void remember_file(const char *path) {
    char *full = full_path(path);
    char *text = format_text("%s\n", full);
    Listing recent = recent_files();
    for (int i = 0; i < recent.count; i++) {
        if (!strcmp(recent.entries[i].name, full)) continue;
        char *longer = format_text("%s%s\n", text, recent.entries[i].name);
        free(text);
        text = longer;
    }
    char *list = state_path(".", "recent");
    file_store(list, text, STORE_QUICKLY);
    free(list);
    listing_free(&recent);
    free(text);
    free(full);
}

// A view is remembered with the scene's own camera, so that whoever gives the scene another gets to see it.
static json_t *own_camera(const Document *document) {
    return json_sprintf("%016" PRIx64, fingerprint(text_at(document, "camera")));
}

void remember_view(const Fly *fly, const Document *document, uint64_t *remembered) {
    const HrCamera *camera = &fly->camera;
    json_t *view = fly->follows == FOLLOWS_DEFAULT
                       ? json_object()
                       : json_pack("{so so so so sf sf}", "camera", own_camera(document), "position",
                                   json_floats(camera->position, 3), "target", json_floats(camera->target, 3), "up",
                                   json_floats(camera->up, 3), "fov", (double)camera->fov, "pace", (double)fly->pace);
    if (*document->look) json_object_set_new(view, "look", json_string(document->look));
    char *text = json_dumps(view, 0);
    const uint64_t state = text ? fingerprint(text) ^ fingerprint(document->source) : *remembered;
    if (state != *remembered) {
        char *path = state_path_for("views", document->source);
        if (json_object_size(view))
            file_store(path, text, STORE_QUICKLY);
        else
            remove(path);
        free(path);
    }
    *remembered = state;
    free(text);
    json_decref(view);
}

static bool read_vector(const json_t *view, const char *key, float vector[3]) {
    const json_t *numbers = json_object_get(view, key);
    bool is_sound = json_array_size(numbers) == 3;
    for (size_t i = 0; i < 3; i++) {
        vector[i] = (float)json_number_value(json_array_get(numbers, i));
        is_sound &= isfinite(vector[i]) != 0;
    }
    return is_sound;
}

static json_t *load_view(const Document *document) {
    char *path = state_path_for("views", document->source);
    json_t *view = json_load_file(path, 0, NULL);
    free(path);
    return view;
}

void recall_look(Document *document) {
    json_t *view = load_view(document);
    document_switch_look(document, json_string_value(json_object_get(view, "look")));
    json_decref(view);
}

void recall_view(Fly *fly, const Document *document) {
    json_t *view = load_view(document);
    json_t *own = own_camera(document);
    HrCamera camera = {.size = sizeof camera, .fov = (float)json_number_value(json_object_get(view, "fov"))};
    if (json_equal(json_object_get(view, "camera"), own) && read_vector(view, "position", camera.position) &&
        read_vector(view, "target", camera.target) && read_vector(view, "up", camera.up) && camera.fov > 0 &&
        camera.fov < 180) {
        const float pace = glm_clamp((float)json_number_value(json_object_get(view, "pace")), 1e-5F, 100);
        *fly = (Fly){.camera = camera, .follows = FOLLOWS_NOTHING, .pace = pace, .has_strayed = true};
    }
    json_decref(own);
    json_decref(view);
}
