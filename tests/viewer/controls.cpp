#include "viewer/controls.h"

#include "app/ui/host.hpp"

#include <imgui_internal.h>

#include <cstdio>
#include <vector>

namespace {

std::vector<Control> controls;
std::vector<std::string> pushed;

Control *note(ControlKind kind, const char *label, bool is_mixed = false) {
    static Control unseen;
    if (!ImGui::IsItemVisible()) return &unseen;
    const ImVec2 corner = ImGui::GetItemRectMin();
    const ImVec2 size = ImGui::GetItemRectSize();
    std::string name;
    for (const std::string &id : pushed) name += id + "/";
    Control control = {kind, "", ImGui::GetID(label), {corner.x, corner.y, size.x, size.y}, 0, false, is_mixed};
    std::snprintf(control.name, sizeof control.name, "%s%s/", name.c_str(), label);
    return &controls.emplace_back(control);
}

} // namespace

#define HOOK(result, name, ...)                   \
    extern "C" result __real_##name(__VA_ARGS__); \
    extern "C" result __wrap_##name(__VA_ARGS__)

HOOK(void, ui_begin_frame, void) {
    controls.clear();
    __real_ui_begin_frame();
}

// Nobody looks, and drawing the panel would take most of the time.
HOOK(void, ui_end_frame, void) { ImGui::Render(); }

HOOK(void, ui_push_id, const char *text) {
    pushed.emplace_back(text);
    __real_ui_push_id(text);
}

HOOK(void, ui_pop_id, void) {
    pushed.pop_back();
    __real_ui_pop_id();
}

HOOK(bool, ui_button, const char *label, float width, ButtonStyle style) {
    const bool clicked = __real_ui_button(label, width, style);
    note(CONTROL_BUTTON, label);
    return clicked;
}

HOOK(bool, ui_checkbox, const char *label, bool *value) {
    const bool is_mixed = host().is_next_mixed;
    const bool clicked = __real_ui_checkbox(label, value);
    note(CONTROL_CHECKBOX, label, is_mixed);
    return clicked;
}

HOOK(bool, ui_choice, const char *id, float width, const char *const *texts, int *chosen) {
    const bool changed = __real_ui_choice(id, width, texts, chosen);
    for (Control *control = note(CONTROL_CHOICE, id); *texts; texts++) control->choices++;
    return changed;
}

HOOK(ColorEvent, ui_color, const char *id, float srgb[3]) {
    const ColorEvent event = __real_ui_color(id, srgb);
    note(CONTROL_COLOR, id);
    return event;
}

HOOK(FieldEvent, ui_field, const char *id, float width, const char *hint, char *text, size_t size) {
    const bool is_mixed = host().is_next_mixed;
    const FieldEvent event = __real_ui_field(id, width, hint, text, size);
    note(CONTROL_FIELD, id, is_mixed);
    return event;
}

HOOK(Touch, ui_area, const char *id, float width, float height) {
    const Touch touch = __real_ui_area(id, width, height);
    note(CONTROL_AREA, id);
    return touch;
}

HOOK(bool, ui_fold, const char *text, bool starts_open) {
    const bool is_open = __real_ui_fold(text, starts_open);
    note(CONTROL_FOLD, text)->is_open = is_open;
    return is_open;
}

int control_count(void) { return (int)controls.size(); }
Control control_at(int index) { return controls.at((size_t)index); }

int control_with_repeated_id(void) {
    std::set<unsigned> seen;
    for (size_t i = 0; i < controls.size(); i++)
        if (!seen.insert(controls[i].id).second) return (int)i;
    return -1;
}

int popup_count(void) { return GImGui->OpenPopupStack.Size; }

Rect popup_rect(void) {
    const ImGuiWindow *window = GImGui->OpenPopupStack.back().Window;
    const ImVec2 padding = window->WindowPadding;
    return {window->Pos.x + padding.x, window->Pos.y + padding.y, window->Size.x - 2 * padding.x,
            window->Size.y - 2 * padding.y};
}

bool font_has(unsigned character) { return ImGui::GetIO().Fonts->Fonts[0]->FindGlyphNoFallback((ImWchar)character); }
