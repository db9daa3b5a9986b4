#include "scene/path.h"

#include "base/limits.h"
#include "scene/materials.h"
#include "settings/settings.h"
#include "yaml/emit.h"

#include <string.h>

typedef struct {
    const Scene *scene;
    const char *path;
    const char *rest; // not yet walked
    bool may_create;
    Place *place;
    Report *report;
} Walk;

// An object's `clips` are facts about its model, which a path can read, but which no scene file holds.
static const Setting CLIP[] = {{.key = "name", .offset = offsetof(ModelItem, entry.name), .type = SETTING_TEXT},
                               {.key = "duration", .offset = offsetof(ModelItem, duration), .type = SETTING_NUMBER}};
static const Section CLIP_SECTION = {.rows = CLIP, .row_count = COUNT_OF(CLIP), .size = sizeof(ModelItem)};
static const Setting CLIPS = {.key = "clips", .type = SETTING_LIST, .section = &CLIP_SECTION};

static size_t own_count(const Place *place) { return ((const AnyArray *)place->field)->count; }

size_t place_item_count(const Scene *scene, const Place *place) {
    if (place->lister) return place->listed.count;
    if (place->field == &scene->data.lamps) return scene_lamp_count(scene);
    return own_count(place) + (place->field == &scene->data.cameras ? scene->imported.cameras.count : 0);
}

const Entry *place_item(const Scene *scene, const Place *place, size_t index) {
    if (place->lister) return &place->listed.items[index].entry;
    if (index < own_count(place)) return item_at(place->setting, place->field, index);
    if (place->field == &scene->data.lamps) return &scene_lamp(scene, index)->entry;
    return &scene->imported.cameras.items[index - own_count(place)].entry;
}

static void take(Walk *walk, size_t length, Step step) {
    walk->place->steps[walk->place->step_count++] = step;
    walk->rest += length + (walk->rest[length] == '.' && walk->rest[length + 1]);
}

// NULL unless the walk stands at one of the scene's objects.
static const Object *object_at(const Walk *walk) {
    const Place *place = walk->place;
    return place->is_item && place->step_count == 2 && !strcmp(place->steps[0].key, "objects") ? place->field : NULL;
}

static bool walk_to_clips(Walk *walk, const Object *object) {
    Place *place = walk->place;
    EACH (const Clip, clip, assets_model(&walk->scene->assets, &object->placement)->animation.clips)
        array_push(&place->listed, (ModelItem){{.name = clip->name}, clip->duration});
    place->setting = &CLIPS;
    place->field = &place->listed;
    place->is_item = false;
    place->is_read_only = true;
    take(walk, strlen(CLIPS.key), (Step){.key = CLIPS.key});
    return true;
}

// Only those that some part wears, in any variant.
static void list_materials(Walk *walk, const Object *object) {
    const Model *model = assets_model(&walk->scene->assets, &object->placement);
    bool *is_worn = allocate(model->materials.count + 1, sizeof *is_worn);
    EACH (const Part, part, model->parts) is_worn[part->material] = true;
    EACH (const MaterialSwap, swap, model->swaps) is_worn[swap->material] = true;
    for (size_t i = 0; i < model->materials.count; i++)
        if (is_worn[i]) array_push(&walk->place->listed, (ModelItem){{.name = model->materials.items[i].key}, 0});
    free(is_worn);
    walk->place->lister = object;
}

static bool walk_key(Walk *walk, const Section *section, const Entry *owner) {
    const size_t length = strcspn(walk->rest, ".");
    const Object *object = object_at(walk);
    if (object && length == strlen(CLIPS.key) && !strncmp(walk->rest, CLIPS.key, length))
        return walk_to_clips(walk, object);
    char *key = string_printf("%.*s", (int)length, walk->rest);
    const Setting *row = section_row(section, key);
    if (!row)
        fail(walk->report, HR_BAD_INPUT, "%s: unknown key \"%s\"; did you mean \"%s\"?", walk->path, key,
             section_nearest_key(section, key));
    free(key);
    if (!row) return false;
    const Scene *scene = walk->scene;
    if (section == &MATERIAL_SECTION && (const void *)owner != walk->place->blank &&
        !section_gives(section, owner, row->offset)) {
        const MaterialSettings *named = scene_material(scene, ((const MaterialSettings *)owner)->use);
        owner = named ? &named->entry : owner;
    }
    Place *place = walk->place;
    Step step = {.key = row->key, .section = row->type == SETTING_GROUP ? row->section : NULL};
    place->setting = row;
    place->is_item = false;
    place->owner = owner;
    place->field = field_of(owner, row->offset);
    place->effects |= row->effects;
    if (object && place->field == &object->materials) list_materials(walk, object);
    if (place->field == &scene->data.sun && scene_sun(scene) == &scene->imported.sun)
        place->field = step.imported = &scene->imported.sun;
    take(walk, length, step);
    return true;
}

// The quick way through the one list that may be very long. Returns false if the slow way must decide.
static bool find_object(const Walk *walk, size_t *index, size_t *length) {
    const Scene *scene = walk->scene;
    char *name = string_copy(walk->rest);
    size_t found = SIZE_MAX;
    while (!index_find(&scene->object_by_name, hash_string(0, name), &found) && strrchr(name, '.'))
        *strrchr(name, '.') = 0;
    const char *own = found < scene->data.objects.count ? scene->data.objects.items[found].entry.name : NULL;
    const bool is_found = own && *own && !strcmp(own, name);
    if (is_found) *index = found;
    if (is_found) *length = strlen(name);
    free(name);
    return is_found;
}

// Names may hold dots, so the longest name that starts the rest of the path wins. Returns how many have that name.
static size_t find_by_name(const Walk *walk, size_t *index, size_t *length) {
    if (walk->place->field == &walk->scene->data.objects && find_object(walk, index, length)) return 1;
    size_t matches = 0;
    for (size_t i = 0; i < place_item_count(walk->scene, walk->place); i++) {
        const char *name = place_item(walk->scene, walk->place, i)->name;
        const size_t size = name && *name == *walk->rest ? strlen(name) : 0;
        if (!size || strncmp(walk->rest, name, size) != 0 || (walk->rest[size] && walk->rest[size] != '.')) continue;
        if (section_is_bare(walk->place->setting->section) && walk->rest[size]) continue;
        if (matches && size <= *length) {
            matches += size == *length;
            continue;
        }
        *index = i;
        *length = size;
        matches = 1;
    }
    return matches;
}

static bool no_such_item(const Walk *walk, const char *name) {
    const size_t count = place_item_count(walk->scene, walk->place);
    Suggestion suggestion = {.word = name};
    for (size_t i = 0; i < count; i++)
        if (place_item(walk->scene, walk->place, i)->name)
            suggestion_offer(&suggestion, place_item(walk->scene, walk->place, i)->name);
    if (suggestion.best && name[strspn(name, "0123456789")])
        fail(walk->report, HR_BAD_INPUT, "%s: nothing is named \"%s\"; did you mean \"%s\"?", walk->path, name,
             suggestion.best);
    else
        fail(walk->report, HR_BAD_INPUT, "%s: there is no item \"%s\"; there are %zu, counted from 0", walk->path, name,
             count);
    return false;
}

// How much of the path an unquoted new name takes. It reaches to the first dot that a key follows, or a slip for
// one. If none does, the key may be further off, so only a number counts as more of the name.
static size_t new_name_length(const char *rest, const Section *section) {
    if (section_is_bare(section)) return strlen(rest);
    for (const char *dot = strchr(rest, '.'); dot; dot = strchr(dot + 1, '.')) {
        char *key = string_printf("%.*s", (int)strcspn(dot + 1, "."), dot + 1);
        Suggestion nearest = {.word = key};
        suggestion_offer(&nearest, section_nearest_key(section, key));
        const bool is_key = section_row(section, key) || (strlen(key) > 4 && nearest.distance <= 2);
        free(key);
        if (is_key) return (size_t)(dot - rest);
    }
    size_t length = strcspn(rest, ".");
    while (rest[length] && strspn(rest + length + 1, "0123456789")) length += 1 + strcspn(rest + length + 1, ".");
    return length;
}

// Takes over `name`, which the map does not have yet.
static bool walk_new_name(Walk *walk, char *name, size_t length) {
    Place *place = walk->place;
    const Section *section = place->setting->section;
    place->outer_name = place->new_name;
    place->outer_blank = place->blank;
    place->new_name = name;
    place->field = place->blank = allocate(1, section->size);
    place->is_item = true;
    section_reset(section, place->blank);
    take(walk, length, (Step){.key = name, .is_name = true, .section = section});
    return key_fits(name) ||
           fail(walk->report, HR_BAD_INPUT, "%.60s...: the name is past the limit of %d bytes", walk->path, LIMIT_KEY);
}

// A change to a model's lamp is written under the object that brings it.
static Step step_to_imported_lamp(Walk *walk, size_t index) {
    Place *place = walk->place;
    place->step_count = 0;
    place->steps[place->step_count++] = (Step){.key = "objects"};
    place->steps[place->step_count++] = (Step){.index = walk->scene->imported.lamps.items[index].binding.object};
    place->steps[place->step_count++] = (Step){.key = "lamps"};
    place->effects |= EFFECT_LINKS;
    return (Step){.key = walk->scene->imported.lamps.items[index].key, .is_name = true, .section = &LAMP_SECTION};
}

static const char *longer_match(const char *rest, const char *best, const char *name) {
    const size_t size = strlen(name);
    const bool starts = size && !strncmp(rest, name, size) && (!rest[size] || rest[size] == '.');
    return starts && (!best || size > strlen(best)) ? name : best;
}

// The longest name that starts `rest`, among those that the object's materials answer to.
static const char *match_material(const Walk *walk, const char *rest) {
    const Object *object = walk->place->lister;
    const char *name = NULL;
    EACH (const Material, material, assets_model(&walk->scene->assets, &object->placement)->materials) {
        name = longer_match(rest, name, material->key);
        name = longer_match(rest, name, material->name);
    }
    EACH (const MaterialSettings, change, object->materials) name = longer_match(rest, name, change->entry.name);
    return name;
}

static const char *match_lamp(const Scene *scene, const char *rest) {
    const char *name = NULL;
    for (size_t i = 0; i < scene_lamp_count(scene); i++)
        if (scene_lamp(scene, i)->entry.name) name = longer_match(rest, name, scene_lamp(scene, i)->entry.name);
    return name;
}

// A change is written under the name that the path uses, and what is read is the model's value until then.
static bool walk_to_material(Walk *walk, const char *name, size_t length) {
    Place *place = walk->place;
    place->new_name = string_copy(name);
    MaterialSettings *settings = allocate(1, sizeof *settings);
    *settings = object_material_in_effect(walk->scene, place->lister, name);
    place->field = place->blank = settings;
    place->is_item = true;
    place->lister = NULL;
    take(walk, length, (Step){.key = place->new_name, .is_name = true, .section = &MATERIAL_SECTION});
    return true;
}

static bool walk_to_index(Walk *walk, size_t index, size_t length) {
    Place *place = walk->place;
    const bool is_map = place->setting->type == SETTING_MAP;
    const Entry *item = place_item(walk->scene, place, index);
    if (place->lister) return walk_to_material(walk, item->name, length);
    Step step = {is_map ? item->name : NULL, index, is_map, place->setting->section};
    if (index >= own_count(place) && is_map) step.imported = item;
    if (index >= own_count(place) && !is_map) step = step_to_imported_lamp(walk, index - own_count(place));
    place->field = item;
    place->is_item = true;
    take(walk, length, step);
    return true;
}

static bool is_ambiguous(const Walk *walk, size_t matches, size_t index) {
    return matches > 1 && !fail(walk->report, HR_BAD_INPUT, "%s: %zu items have this name; use an index, such as %zu",
                                walk->path, matches, index);
}

// An item of a bare section has a default, so it can be read before it is written.
static bool takes_new_names(const Walk *walk) {
    const Setting *list = walk->place->setting;
    return list->type == SETTING_MAP && (walk->may_create || section_is_bare(list->section));
}

// For a name whose end is known. It stands for `length` bytes of the path.
static bool walk_exact_name(Walk *walk, const char *name, size_t length) {
    const Place *place = walk->place;
    if (place->lister) {
        const char *match = match_material(walk, name);
        return match && !strcmp(match, name) ? walk_to_material(walk, name, length) : no_such_item(walk, name);
    }
    size_t matches = 0;
    size_t index = 0;
    for (size_t i = place_item_count(walk->scene, place); i--;) {
        const char *own = place_item(walk->scene, place, i)->name;
        if (!own || strcmp(own, name) != 0) continue;
        index = i;
        matches++;
    }
    if (matches) return !is_ambiguous(walk, matches, index) && walk_to_index(walk, index, length);
    return *name && takes_new_names(walk) ? walk_new_name(walk, string_copy(name), length) : no_such_item(walk, name);
}

static bool walk_name(Walk *walk, size_t length) {
    char *name = string_printf("%.*s", (int)length, walk->rest);
    const bool found = walk_exact_name(walk, name, length);
    free(name);
    return found;
}

// The name in the double quotes that `rest` starts with, or NULL. A backslash stands before a quote or a backslash.
static char *unquote(const char *rest, size_t *length) {
    if (*rest != '"') return NULL;
    Text name = {0};
    const char *at = rest + 1;
    for (; *at && *at != '"'; at++) {
        at += *at == '\\' && (at[1] == '"' || at[1] == '\\');
        text_append(&name, at, 1);
    }
    *length = (size_t)(at - rest) + 1;
    if (!*at || (at[1] && at[1] != '.')) array_free(&name);
    return name.items;
}

char *path_quote(const char *name) {
    Text quoted = {0};
    text_add(&quoted, "\"");
    for (; *name; name++) text_printf(&quoted, "%s%c", strchr("\"\\", *name) ? "\\" : "", *name);
    text_add(&quoted, "\"");
    return quoted.items;
}

// An item's own name may be in quotes. It is meant unless another has the name that is inside them.
static bool names_quotes_too(const Walk *walk, const char *inside) {
    const Place *place = walk->place;
    bool has_literal = false;
    for (size_t i = 0; i < place_item_count(walk->scene, place); i++) {
        const char *name = place_item(walk->scene, place, i)->name;
        if (name && !strcmp(name, inside)) return false;
        has_literal |= name && longer_match(walk->rest, NULL, name);
    }
    return has_literal;
}

// `number` is what the path's next part reads as, or SIZE_MAX.
static bool walk_unquoted(Walk *walk, size_t number) {
    const Place *place = walk->place;
    const Section *section = place->setting->section;
    const size_t word = strcspn(walk->rest, ".");
    size_t index = 0;
    size_t length = 0;
    const size_t matches = place->lister ? 0 : find_by_name(walk, &index, &length);
    const char *known = place->lister                     ? match_material(walk, walk->rest)
                        : place->setting->keys_name_lamps ? match_lamp(walk->scene, walk->rest)
                                                          : NULL;
    if (known && strlen(known) > length) return walk_name(walk, strlen(known));
    if (matches) return !is_ambiguous(walk, matches, index) && walk_to_index(walk, index, length);
    if (number < place_item_count(walk->scene, place) && !section_is_bare(section))
        return walk_to_index(walk, number, word);
    return walk_name(walk, takes_new_names(walk) ? new_name_length(walk->rest, section) : word);
}

static bool walk_item(Walk *walk) {
    const Place *place = walk->place;
    const size_t digits = strspn(walk->rest, "0123456789");
    const size_t word = strcspn(walk->rest, ".");
    const size_t number = digits && digits == word && digits < 10 ? strtoul(walk->rest, NULL, 10) : SIZE_MAX;
    const bool is_index = number < place_item_count(walk->scene, place);
    // In a list a number is always an index, which keeps access by index quick.
    if (is_index && place->setting->type == SETTING_LIST) return walk_to_index(walk, number, word);

    size_t quoted_length = 0;
    char *quoted = unquote(walk->rest, &quoted_length);
    const bool is_quoted = quoted && !names_quotes_too(walk, quoted);
    const bool found = is_quoted ? walk_exact_name(walk, quoted, quoted_length) : walk_unquoted(walk, number);
    free(quoted);
    return found;
}

bool path_resolve(const Scene *scene, const char *path, bool may_create, Place *place, Report *report) {
    *place = (Place){0};
    Walk walk = {scene, path, path, may_create, place, report};
    bool found = walk_key(&walk, &SCENE_SECTION, &scene->data.entry);
    while (found && *walk.rest) {
        const Section *section = place->setting->section;
        if (!section || (place->is_item && section_is_bare(section)))
            return fail(report, HR_BAD_INPUT, "%s: %s has no parts; give its whole value", path, place->setting->key);
        found = place->is_item || place->setting->type == SETTING_GROUP ? walk_key(&walk, section, place->field)
                                                                        : walk_item(&walk);
    }
    if (found && place->is_item && section_is_bare(place->setting->section)) {
        place->owner = place->field;
        place->setting = place->setting->section->rows;
        place->field = field_of(place->owner, place->setting->offset);
        place->is_item = false;
    }
    return found;
}

void place_free(Place *place) {
    free(place->outer_name);
    free(place->outer_blank);
    free(place->new_name);
    array_free(&place->listed);
    free(place->blank); // no item of a map allocates anything by default
}
