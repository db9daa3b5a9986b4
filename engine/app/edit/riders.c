#include "app/edit/riders.h"

#include <stdlib.h>
#include <string.h>

static char *lamp_name(const Document *document, Item lamp) {
    const char *name = hr_scene_name(document->scene, "lamps", lamp.index, NULL);
    return format_text("%s", name ? name : "");
}

void riders_select(const Document *document, Item lamp, Selection *selection) {
    char *name = lamp_name(document, lamp);
    for (int i = 0; *name && i < hr_scene_count(document->scene, "emitters", NULL); i++) {
        const Item emitter = {ITEM_EMITTER, i};
        if (!strcmp(text_at(document, item_path(emitter, "lamp").text), name) && !selection_has(selection, emitter))
            selection_toggle(selection, emitter);
    }
    free(name);
}

void rider_mount(Document *document, Item emitter, Item lamp) {
    char *name = lamp_name(document, lamp);
    edit_text(document, item_path(emitter, "lamp").text, name);
    free(name);
}

void riders_copy(Document *document, Item from_lamp, Item to_lamp) {
    Selection riders = {0};
    riders_select(document, from_lamp, &riders);
    for (int i = 0; i < riders.count; i++) {
        const Item copy = {ITEM_EMITTER, edit_duplicate(document, item_path(riders.items[i], "").text)};
        if (copy.index >= 0) rider_mount(document, copy, to_lamp);
    }
}
