// Layout, widgets and drawing.
#include "app/ui/host.hpp"

#include <imgui_internal.h>

#include <cmath>
#include <utility>

namespace {

constexpr ImGuiWindowFlags BARE = ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove;

ImVec2 vector(Point point) { return {point.x, point.y}; }

Rect last_rect() {
    const ImVec2 corner = ImGui::GetItemRectMin();
    return {corner.x, corner.y, ImGui::GetItemRectSize().x, ImGui::GetItemRectSize().y};
}

ImDrawList &canvas() { return host().pane_depth ? *ImGui::GetWindowDrawList() : *ImGui::GetBackgroundDrawList(); }

void show(Ink ink, const char *text) {
    note_characters(text);
    ImGui::PushStyleColor(ImGuiCol_Text, packed(ink));
    ImGui::TextUnformatted(text);
    ImGui::PopStyleColor();
}

// Puts a text over the last widget, which was given no label because ImGui would read "##" in it.
void write_over(float indent, const char *text) {
    const Rect rect = last_rect();
    ui_write({rect.x + indent, rect.y, rect.width - indent, rect.height}, INK_TEXT, text);
}

// Beside the pane where there is room, so that it hides no control. Else above or below the last widget.
void place_tooltip() {
    const Rect rect = last_rect();
    const float gap = ui_em() / 2;
    const float pane = ImGui::GetCurrentWindow()->RootWindow->Pos.x;
    const bool is_low = rect.y > ui_window_size().y / 2;
    const float upward = is_low ? 1 : 0;
    if (pane > 21 * ui_em())
        ImGui::SetNextWindowPos({pane - gap, rect.y + upward * rect.height}, ImGuiCond_Always, {1, upward});
    else
        ImGui::SetNextWindowPos({std::fmax(std::fmin(rect.x, ui_window_size().x - 21 * ui_em()), 0.0F),
                                 is_low ? rect.y - gap : rect.y + rect.height + gap},
                                ImGuiCond_Always, {0, upward});
}

// Escape lets go of the last widget, though the button is still down.
bool cancel_hold() {
    if (!ImGui::IsItemActive() || !ImGui::GetIO().MouseDown[0] || !is_escape_pressed()) return false;
    ImGui::ClearActiveID();
    return true;
}

} // namespace

void ui_mark_next_mixed(bool is_mixed) { host().is_next_mixed = is_mixed; }

bool outline_if_mixed(ImVec2 corner, float width) {
    if (!std::exchange(host().is_next_mixed, false)) return false;
    canvas().AddRect(corner, {corner.x + width, corner.y + ui_row_height()}, packed(INK_RIVAL),
                     ImGui::GetStyle().FrameRounding);
    return true;
}

void ui_begin_pane(const char *id, Rect rect) {
    ImGui::SetNextWindowPos({rect.x, rect.y});
    ImGui::SetNextWindowSize({rect.width, rect.height});
    ImGui::Begin(id, nullptr, BARE | ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoFocusOnAppearing);
    host().pane_depth++;
}

void ui_end_pane(void) {
    host().pane_depth--;
    ImGui::End();
}

void ui_begin_dialog(float width) {
    const Point size = ui_window_size();
    ImGui::SetNextWindowPos({0, 0});
    ImGui::SetNextWindowSize(vector(size));
    ImGui::SetNextWindowBgAlpha(0.55F);
    ImGui::Begin("backdrop", nullptr, BARE);
    if (ImGui::IsWindowFocused()) ImGui::SetNextWindowFocus();
    ImGui::End();
    ImGui::SetNextWindowPos({size.x / 2, size.y / 2}, ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSize({std::fmin(width, size.x), 0});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {ui_em() * 1.25F, ui_em()});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, ui_em() / 2);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 1);
    ImGui::Begin("dialog", nullptr, BARE);
    ImGui::PopStyleVar(3);
    host().pane_depth++;
}

void ui_end_dialog(void) { ui_end_pane(); }

void ui_begin_scroll(const char *id, float height) { ImGui::BeginChild(id, {0, height}); }

void ui_end_scroll(void) { ImGui::EndChild(); }

void ui_rows(int count, void (*draw)(void *user, int row), void *user) {
    ImGuiListClipper clipper;
    clipper.Begin(count, ImGui::GetFrameHeightWithSpacing());
    while (clipper.Step())
        for (int row = clipper.DisplayStart; row < clipper.DisplayEnd; row++) draw(user, row);
}

void ui_reveal_row(int row) {
    const float top = (float)row * ImGui::GetFrameHeightWithSpacing();
    const float lowest = top + ui_row_height() - ImGui::GetWindowHeight();
    ImGui::SetScrollY(std::fmin(std::fmax(ImGui::GetScrollY(), lowest), top));
}

void ui_push_id(const char *text) { ImGui::PushID((int)std::hash<std::string_view>{}(text)); }
void ui_pop_id(void) { ImGui::PopID(); }
void ui_same_line(void) { ImGui::SameLine(); }
void ui_column(float x) { ImGui::SameLine(x); }
void ui_gap(void) { ImGui::Dummy({0, ui_em() / 4}); }
Point ui_room(void) { return {ImGui::GetContentRegionAvail().x, ImGui::GetContentRegionAvail().y}; }
float ui_spacing(void) { return ImGui::GetStyle().ItemSpacing.x; }
float ui_row_height(void) { return ImGui::GetFrameHeight(); }

void ui_text(Ink ink, const char *text) {
    ImGui::PushTextWrapPos(0);
    show(ink, text);
    ImGui::PopTextWrapPos();
}

void ui_caption(Ink ink, const char *text) {
    ImGui::AlignTextToFramePadding();
    show(ink, text);
}

void ui_heading(const char *text) {
    ui_gap();
    ui_text(INK_ACCENT, text);
}

bool ui_fold(const char *text, bool starts_open) {
    ui_push_id(text);
    const bool is_open = ImGui::CollapsingHeader("##fold", starts_open ? ImGuiTreeNodeFlags_DefaultOpen : 0);
    write_over(ui_em() * 1.7F, text);
    ui_pop_id();
    return is_open;
}

void ui_tooltip(const char *title, const char *text) {
    const ImGuiIO &io = ImGui::GetIO();
    // Only once the pointer rests, so that tooltips never chase it across the panel.
    if (!ImGui::IsItemHovered() || ImGui::IsAnyItemActive() || io.MouseDown[0] ||
        SDL_GetTicks() - host().last_input < 400)
        return;
    place_tooltip();
    ImGui::BeginTooltip();
    ImGui::PushTextWrapPos(ui_em() * 19);
    if (title) show(INK_ACCENT, title);
    show(INK_TEXT, text);
    ImGui::PopTextWrapPos();
    ImGui::EndTooltip();
}

bool ui_button(const char *label, float width, ButtonStyle style) {
    const bool is_on = style == BUTTON_ON;
    ImGui::PushStyleColor(ImGuiCol_Button, packed(is_on ? INK_ACCENT : INK_RAISED));
    ImGui::PushStyleColor(ImGuiCol_ButtonHovered, packed(is_on ? INK_ACCENT : INK_HOVER));
    ImGui::PushStyleColor(ImGuiCol_Text, packed(is_on ? INK_WELL : INK_TEXT));
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {width > 0 ? 0 : ui_em() * 0.6F, ImGui::GetStyle().FramePadding.y});
    ImGui::BeginDisabled(style == BUTTON_DISABLED);
    const bool clicked = ImGui::Button(label, {width, 0});
    ImGui::EndDisabled();
    ImGui::PopStyleVar();
    ImGui::PopStyleColor(3);
    return clicked;
}

bool ui_checkbox(const char *label, bool *value) {
    const bool clicked = ImGui::Checkbox(label, value);
    outline_if_mixed(ImGui::GetItemRectMin(), ui_row_height());
    return clicked;
}

bool ui_choice(const char *id, float width, const char *const *texts, int *chosen) {
    bool changed = false;
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    ImGui::SetNextItemWidth(width);
    const float outside = ImGui::CalcItemWidth();
    if (ImGui::BeginCombo(id, "", ImGuiComboFlags_HeightLarge)) {
        for (int i = 0; texts[i]; i++) {
            ImGui::PushID(i);
            if (ImGui::Selectable("", i == *chosen)) {
                *chosen = i;
                changed = true;
            }
            write_over(ui_spacing(), texts[i]);
            ImGui::PopID();
        }
        ImGui::EndCombo();
    }
    const Rect within = {corner.x + ImGui::GetStyle().FramePadding.x, corner.y, outside - ui_em() * 2, ui_row_height()};
    outline_if_mixed(corner, outside);
    if (*chosen >= 0) ui_write(within, INK_TEXT, texts[*chosen]);
    return changed;
}

ColorEvent ui_color(const char *id, float srgb[3]) {
    const bool picked =
        ImGui::ColorEdit3(id, srgb,
                          ImGuiColorEditFlags_NoInputs | ImGuiColorEditFlags_NoLabel | ImGuiColorEditFlags_NoOptions |
                              ImGuiColorEditFlags_NoTooltip | ImGuiColorEditFlags_NoDragDrop);
    return cancel_hold() ? COLOR_CANCELLED : picked ? COLOR_PICKED : COLOR_IDLE;
}

bool ui_close_popup(void) {
    if (GImGui->OpenPopupStack.empty()) return false;
    ImGui::ClosePopupToLevel(0, true);
    return true;
}

void ui_swatch(Ink ink) { ui_fill(ui_space(ui_em(), ui_em()), ink, 3); }

void ui_focus_next(void) { ImGui::SetKeyboardFocusHere(); }

Touch ui_area(const char *id, float width, float height) {
    ImGui::InvisibleButton(id, {std::fmax(width > 0 ? width : ui_room().x + width, 1.0F), height});
    const bool cancelled = cancel_hold();
    return {last_rect(), ImGui::IsItemHovered(), ImGui::IsItemActivated(), ImGui::IsItemActive(), cancelled};
}

Rect ui_space(float width, float height) {
    ImGui::Dummy({width > 0 ? width : ui_room().x + width, height});
    return last_rect();
}

void ui_fill(Rect rect, Ink ink, float rounding) {
    canvas().AddRectFilled({rect.x, rect.y}, {rect.x + rect.width, rect.y + rect.height}, packed(ink), rounding);
}

void ui_line(Point from, Point to, Ink ink, float thickness) {
    canvas().AddLine(vector(from), vector(to), packed(ink), thickness);
}

void ui_circle(Point center, float radius, Ink ink, float thickness) {
    if (thickness > 0)
        canvas().AddCircle(vector(center), radius, packed(ink), 0, thickness);
    else
        canvas().AddCircleFilled(vector(center), radius, packed(ink));
}

void ui_write(Rect within, Ink ink, const char *text) {
    note_characters(text);
    const ImVec4 clip = {within.x, within.y, within.x + within.width, within.y + within.height};
    const ImVec2 at = {std::round(within.x), std::round(within.y + (within.height - ImGui::GetFontSize()) / 2)};
    canvas().AddText(nullptr, 0, at, packed(ink), text, nullptr, 0, &clip);
}

float ui_message(Point bottom_left, float most_width, Ink ink, const char *text) {
    note_characters(text);
    ImDrawList &front = *ImGui::GetForegroundDrawList();
    const ImVec2 margin = {ui_em() * 0.6F, ui_em() * 0.4F};
    const float wrap = std::fmax(most_width - 2 * margin.x, ui_em());
    const ImVec2 size = ImGui::CalcTextSize(text, nullptr, false, wrap);
    const float top = std::round(bottom_left.y - size.y - 2 * margin.y);
    front.AddRectFilled({bottom_left.x, top}, {bottom_left.x + size.x + 2 * margin.x, bottom_left.y},
                        packed(INK_BACKING), ui_em() / 4);
    front.AddText(nullptr, 0, {bottom_left.x + margin.x, top + margin.y}, packed(ink), text, nullptr, wrap);
    return bottom_left.y - top;
}

float ui_text_width(const char *text) {
    note_characters(text);
    return ImGui::CalcTextSize(text).x;
}
