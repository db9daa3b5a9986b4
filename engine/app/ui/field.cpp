// Fields to type in, and dragging across them.
#include "app/ui/host.hpp"

#include <imgui_internal.h>

#include <algorithm>
#include <cmath>
#include <cstdio>

namespace {

// A text that is too long takes the field's margins, then a smaller font, and at last a tooltip.
bool fitted_input(const char *id, const char *hint, char *text, size_t size, bool is_active) {
    const float smallest_font = 0.75F;
    const float width = ImGui::CalcItemWidth();
    const float length = std::fmax(ui_text_width(text), 1.0F);
    const float scale = is_active ? 1 : std::clamp((width - 4) / length, smallest_font, 1.0F);
    const ImVec2 usual = ImGui::GetStyle().FramePadding;
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {std::fmax(std::fmin((width - length * scale) / 2, usual.x), 2.0F),
                                                     usual.y + ImGui::GetFontSize() * (1 - scale) / 2});
    ImGui::SetWindowFontScale(scale);
    const bool typed = ImGui::InputTextWithHint(id, hint, text, size, ImGuiInputTextFlags_AutoSelectAll);
    ImGui::SetWindowFontScale(1);
    ImGui::PopStyleVar();
    if (length * scale > width - 3) ui_tooltip(nullptr, text);
    return typed;
}

} // namespace

FieldEvent ui_field(const char *id, float width, const char *hint, char *text, size_t size) {
    const std::string before = text;
    const ImGuiID key = ImGui::GetID(id);
    const bool is_active = ImGui::GetActiveID() == key || GImGui->ActiveIdPreviousFrame == key;
    auto &drafts = host().typed;
    if (!is_active) drafts.erase(key);
    // ImGui reports only what differs from the text that it is given, so it must be given the draft.
    if (drafts.count(key)) std::snprintf(text, size, "%s", drafts[key].c_str());
    ImGui::SetNextItemWidth(width);
    const bool typed = fitted_input(id, hint, text, size, is_active);
    const bool is_mixed = outline_if_mixed(ImGui::GetItemRectMin(), ImGui::GetItemRectSize().x);
    const bool is_retyped = ImGui::IsItemActive() && GImGui->InputTextState.ID == key && GImGui->InputTextState.Edited;
    if (typed || is_retyped) drafts[key] = text;
    if (!ImGui::IsItemDeactivated()) return typed ? FIELD_TYPED : FIELD_IDLE;
    if (!drafts.erase(key) || (before == text && !is_mixed)) return FIELD_IDLE;
    if (is_escape_pressed()) return FIELD_TYPED;
    host().commit_frame = ImGui::GetFrameCount();
    return FIELD_COMMITTED;
}

bool ui_has_committed(void) { return host().commit_frame == ImGui::GetFrameCount() - 1; }

bool ui_field_drag(float value, FieldDrag *drag) {
    const ImGuiIO &io = ImGui::GetIO();
    const ImGuiID field = ImGui::GetItemID();
    const ImGuiID grip = ImHashStr("grip", 0, field);
    Host &state = host();
    if (ImGui::IsItemHovered() && !ImGui::IsItemActive()) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
    if (ImGui::IsItemActivated() && io.MouseClicked[0]) {
        state.pressed_field = field;
        state.drag = {value, 0, false};
    }
    if (state.pressed_field != field) return false;
    const bool is_dragging = ImGui::GetActiveID() == grip;
    if (!io.MouseDown[0] || (is_dragging && is_escape_pressed())) {
        state.pressed_field = 0;
        if (is_dragging) ImGui::ClearActiveID();
        *drag = {state.drag.start, 0, true};
        return io.MouseDown[0];
    }
    const float moved = io.MouseClicked[0] ? 0 : io.MouseDelta.x;
    state.drag.distance += moved / ui_em() * (io.KeyShift ? 0.1F : 1);
    if (!is_dragging && std::fabs(io.MousePos.x - io.MouseClickedPos[0].x) < ui_em() / 4) return false;
    if (!is_dragging) ImGui::SetActiveID(grip, ImGui::GetCurrentWindow());
    ImGui::KeepAliveID(grip);
    ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
    *drag = state.drag;
    return moved != 0 || !is_dragging;
}
