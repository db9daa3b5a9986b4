#include "app/panel/fields.h"

#include "app/edit/multi_edit.h"
#include "app/panel/buttons.h"
#include "app/panel/temperature.h"

#include <stdlib.h>
#include <string.h>

static const HrSetting *find_setting(const Panel *panel, const char *pattern) {
    const HrSetting *setting = panel->settings;
    while (setting < panel->settings + panel->setting_count - 1 && strcmp(setting->path, pattern) != 0) setting++;
    return setting;
}

static bool has_type(const HrSetting *setting, const char *type) { return !strcmp(setting->type, type); }

bool setting_fader(Viewer *viewer, const char *pattern, const char *path, Fader fader) {
    const HrSetting *setting = find_setting(&viewer->panel, pattern);
    const float fallback = strtof(setting->fallback, NULL);
    if (!fader.title) fader.title = path;
    fader.help = setting->help;
    fader.min = (float)fmax(setting->min, -8);
    fader.max = (float)(setting->min < 0 ? fmin(setting->max, 8) : setting->max);
    if (fader.typical == 0 && setting->min >= 0 && setting->max > 10)
        fader.typical = strstr(pattern, ".rate") ? 100 : fallback >= 10 ? fallback : 1;
    float value = number_at(&viewer->document, path);
    ui_mark_next_mixed(mixed_parts(&viewer->document, path));
    const FaderEvent event = fader_draw(viewer, &fader, &value);
    if (event == FADER_CHANGED) edit_numbers(&viewer->document, path, &value, 1);
    if (event == FADER_RESET) edit_yaml(&viewer->document, path, NULL);
    return event != FADER_IDLE;
}

static void sibling_path(char sibling[PATH_SIZE], const char *path, const char *key) {
    snprintf(sibling, PATH_SIZE, "%.*s.%s", (int)(strrchr(path, '.') - path), path, key);
}

// Unsets the keys that cannot be given along with this one.
static void make_way_for(Document *document, const HrSetting *setting, const char *path) {
    static const char *const EXCLUDED[][2] = {{"volumes.*.model", "shape"},
                                              {"emitters.*.burst", "rate"},
                                              {"emitters.*.rate", "every"},
                                              {"emitters.*.rate", "burst"}};
    char sibling[PATH_SIZE];
    for (int i = 0; i < COUNT_OF(EXCLUDED); i++) {
        if (strcmp(setting->path, EXCLUDED[i][0]) != 0) continue;
        sibling_path(sibling, path, EXCLUDED[i][1]);
        edit_yaml(document, sibling, NULL);
    }
}

enum { MOST_NUMBERS = 32 };

// Numbers stand without brackets, and a colour without quotes.
static void write_value(const Document *document, const HrSetting *setting, const char *path, char text[VALUE_SIZE]) {
    float numbers[MOST_NUMBERS];
    const int count = numbers_at(document, path, numbers, MOST_NUMBERS);
    const char *value = text_at(document, path);
    const bool is_quoted = count > 0 && *value == '"';
    const bool is_row = count > 1 && count <= MOST_NUMBERS && (*value == '[' || has_type(setting, "curve"));
    snprintf(text, VALUE_SIZE, "%.*s", (int)strlen(value) - 2 * is_quoted, value + is_quoted);
    for (int i = 0, at = 0; is_row && i < count; i++)
        at += snprintf(text + at, (size_t)(VALUE_SIZE - at), i ? ", %.3g" : "%.3g", (double)numbers[i]);
}

// An empty field unsets the value.
static void text_editor(Viewer *viewer, const HrSetting *setting, const char *path, float width) {
    Document *document = &viewer->document;
    const bool is_plain = has_type(setting, "text") || has_type(setting, "file");
    char text[VALUE_SIZE];
    write_value(document, setting, path, text);
    ui_mark_next_mixed(mixed_parts(document, path));
    if (ui_field("##text", width, "not set", text, sizeof text) != FIELD_COMMITTED) return;
    float numbers[MOST_NUMBERS];
    const int count = is_plain ? 0 : parse_numbers(text, numbers, MOST_NUMBERS);
    char *comma = strchr(text, ',');
    if (comma && count == 1) *comma = '.';
    if (*text) make_way_for(document, setting, path);
    if (count > 1)
        edit_numbers(document, path, numbers, count);
    else if (*text && (is_plain || *text == '#'))
        edit_text(document, path, text);
    else
        edit_yaml(document, path, *text ? text : NULL);
}

// A swatch, the colour as text, and its temperature.
static void color_editor(Viewer *viewer, const HrSetting *setting, const char *path, const float color[3]) {
    const float field = 3.9F * ui_em();
    char text[32];
    float srgb[3];
    color_for_display(&viewer->document, color, srgb);
    const ColorEvent event = ui_color("##color", srgb);
    if (event == COLOR_CANCELLED) viewer->action = ACTION_CANCEL_DRAG;
    if (event == COLOR_PICKED) {
        snprintf(text, sizeof text, "#%06x", ink_of(srgb) >> 8);
        edit_text(&viewer->document, path, text);
    }
    ui_same_line();
    text_editor(viewer, setting, path, -field - ui_spacing());
    ui_same_line();
    float kelvin = temperature_of(srgb);
    const NumberStyle style = {1000, 40000, .grain = 100, .unit = "K", .unset = kelvin > 0 ? NULL : "kelvin"};
    if (kelvin == 0) kelvin = 6500;
    ui_mark_next_mixed(mixed_parts(&viewer->document, path));
    if (styled_number_field(viewer, "##kelvin", field, &style, &kelvin)) {
        snprintf(text, sizeof text, "%.0fK", (double)glm_clamp(kelvin, 0, 1e9F));
        edit_yaml(&viewer->document, path, text);
    }
    ui_tooltip("Temperature", "Drag or type it: a candle is 1900K, a bulb 2700K, daylight 6500K.");
}

// How many fields the setting has side by side, or 0 if it is no such row of numbers.
static int row_length(const HrSetting *setting) {
    if (has_type(setting, "pair") || has_type(setting, "interval")) return 2;
    return has_type(setting, "vector") || has_type(setting, "direction") || has_type(setting, "scale") ||
                   has_type(setting, "counts")
               ? 3
               : 0;
}

static NumberStyle style_of(const HrSetting *setting) {
    const bool is_whole = has_type(setting, "counts") || has_type(setting, "integer");
    const bool is_angle = strstr(setting->path, ".rotation") || strstr(setting->path, ".cone");
    const bool is_ratio = has_type(setting, "scale") || has_type(setting, "interval");
    return (NumberStyle){(float)setting->min, (float)setting->max,
                         .pace = is_whole   ? 1
                                 : is_angle ? 5
                                 : is_ratio ? 0
                                            : 0.1F,
                         .grain = is_whole   ? 1
                                  : is_angle ? 0.1F
                                             : 0};
}

// A row with no default starts empty, from what a spot would have, and has a button that empties it again.
static void numbers_editor(Viewer *viewer, const HrSetting *setting, const char *path, float *numbers, bool is_set) {
    static const char *const IDS[] = {"##x", "##y", "##z"};
    const int count = row_length(setting);
    const float button = *setting->fallback ? 0 : 1.2F * ui_em();
    const float width = share_of_line(count) - (button > 0 ? (button + ui_spacing()) / (float)count : 0);
    if (!is_set && has_type(setting, "direction")) numbers[1] = -1;
    if (!is_set && count == 2) memcpy(numbers, (float[]){30, 45}, sizeof(float[2]));
    const unsigned mixed = mixed_parts(&viewer->document, path);
    Edit edit = {.numbers = numbers, .count = count};
    for (int i = 0; i < count && i < COUNT_OF(IDS); i++) {
        NumberStyle style = style_of(setting);
        if (!is_set) style.unset = count == 3 ? IDS[i] + 2 : "not set";
        if (i) ui_same_line();
        ui_mark_next_mixed(mixed >> i & 1);
        edit.changed |= (unsigned)styled_number_field(viewer, IDS[i], width, &style, &numbers[i]) << i;
    }
    if (edit.changed) edit_apply(&viewer->document, path, edit);
    if (button == 0) return;
    ui_same_line();
    if (ui_button("R", button, enabled_if(is_set))) edit_yaml(&viewer->document, path, NULL);
    ui_tooltip(NULL, "Unset it");
}

// A setting with no default gets one more choice, which unsets it.
static void choice_editor(Viewer *viewer, const HrSetting *setting, const char *path, int chosen) {
    const char *texts[16] = {0};
    int count = 0;
    for (; setting->choices[count] && count < COUNT_OF(texts) - 2; count++) texts[count] = setting->choices[count];
    if (!*setting->fallback) texts[count] = "automatic";
    if (chosen < 0) chosen = count;
    if (ui_choice("##choice", -1, texts, &chosen)) edit_yaml(&viewer->document, path, setting->choices[chosen]);
}

static void labelled_editor(Viewer *viewer, const HrSetting *setting, const char *path, float *numbers, int count) {
    const bool is_color = strstr(setting->type, "color");
    bool flag = numbers[0] != 0;
    ui_mark_next_mixed(mixed_parts(&viewer->document, path));

    if (has_type(setting, "flag")) {
        if (ui_checkbox("##flag", &flag)) edit_yaml(&viewer->document, path, flag ? "true" : "false");
    } else if (setting->choices) {
        choice_editor(viewer, setting, path, count ? (int)numbers[0] : -1);
    } else if (row_length(setting)) {
        numbers_editor(viewer, setting, path, numbers, count > 0);
    } else if (is_color && count == 3) {
        color_editor(viewer, setting, path, numbers);
    } else if (count == 1 && has_type(setting, "number") && *setting->fallback) {
        const NumberStyle style = style_of(setting);
        if (styled_number_field(viewer, "##number", -1, &style, numbers))
            edit_numbers(&viewer->document, path, numbers, 1);
    } else {
        text_editor(viewer, setting, path, -1);
    }
}

static void setting_editor(Viewer *viewer, const HrSetting *setting, const char *path, const char *key) {
    char model[PATH_SIZE];
    sibling_path(model, path, "model");
    if (!strcmp(key, "shape") && *text_at(&viewer->document, model)) return;
    char name[64];
    snprintf(name, sizeof name, "%s", key);
    for (char *gap; (gap = strpbrk(name, "._"));) *gap = ' ';
    float numbers[3] = {0};
    const int count = numbers_at(&viewer->document, path, numbers, 3);
    if (count == 1 && setting->min >= 0 && (has_type(setting, "number") || has_type(setting, "curve"))) {
        const bool is_intensity = !strcmp(setting->path, "lamps.*.intensity");
        setting_fader(viewer, setting->path, path,
                      (Fader){.name = name, .typical = is_intensity ? viewer->mixer.typical_intensity : 0});
        return;
    }
    ui_push_id(path);
    ui_caption(INK_DIM, name);
    ui_tooltip(path, setting->help);
    ui_column(fmaxf(5.8F * ui_em(), ui_text_width(name) + 2 * ui_spacing()));
    labelled_editor(viewer, setting, path, numbers, count);
    ui_pop_id();
}

void setting_editor_for(Viewer *viewer, const char *pattern, const char *path, const char *key) {
    char row[PATH_SIZE];
    char full[PATH_SIZE];
    snprintf(row, sizeof row, "%s.%s", pattern, key);
    snprintf(full, sizeof full, "%s.%s", path, key);
    setting_editor(viewer, find_setting(&viewer->panel, row), full, key);
}

void setting_editors(Viewer *viewer, const char *pattern, const char *path) {
    setting_editors_except(viewer, pattern, path, (const char *const[]){NULL});
}

static bool is_among(const char *key, const char *const *keys) {
    for (; *keys; keys++) {
        const size_t length = strlen(*keys);
        if (!strncmp(*keys, key, length) && (!key[length] || key[length] == '.')) return true;
    }
    return false;
}

void setting_editors_except(Viewer *viewer, const char *pattern, const char *path, const char *const *keys) {
    const size_t length = strlen(pattern);
    for (int i = 0; i < viewer->panel.setting_count; i++) {
        const HrSetting *setting = &viewer->panel.settings[i];
        if (strncmp(setting->path, pattern, length) != 0 || setting->path[length] != '.') continue;
        const char *key = setting->path + length + 1;
        if (is_among(key, keys)) continue;
        if (strchr(key, '*') || has_type(setting, "group") || has_type(setting, "list") || has_type(setting, "map"))
            continue;
        char full[PATH_SIZE];
        snprintf(full, sizeof full, "%s.%s", path, key);
        setting_editor(viewer, setting, full, key);
    }
}
