#include "app/edit/lamp_emitters.h"

#include <stdlib.h>
#include <string.h>

static char *lamp_name(const Document *document, Item lamp) {
    const char *name = hr_scene_name(document->scene, "lamps", lamp.index, NULL);
    return format_text("%s", name ? name : "");
}

void lamp_emitters_select(const Document *document, Item lamp, Selection *selection) {
    char *name = lamp_name(document, lamp);
    for (int i = 0; *name && i < hr_scene_count(document->scene, "emitters", NULL); i++) {
        const Item emitter = {ITEM_EMITTER, i};
        if (!strcmp(text_at(document, item_path(emitter, "lamp").text), name) && !selection_has(selection, emitter))
            selection_toggle(selection, emitter);
    }
    free(name);
}

void emitter_attach(Document *document, Item emitter, Item lamp) {
    char *name = lamp_name(document, lamp);
    edit_text(document, item_path(emitter, "lamp").text, name);
    free(name);
}

void lamp_emitters_copy(Document *document, Item from_lamp, Item to_lamp) {
    Selection emitters = {0};
    lamp_emitters_select(document, from_lamp, &emitters);
    for (int i = 0; i < emitters.count; i++) {
        const Item copy = {ITEM_EMITTER, edit_duplicate(document, item_path(emitters.items[i], "").text)};
        if (copy.index >= 0) emitter_attach(document, copy, to_lamp);
    }
}
