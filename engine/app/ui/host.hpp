// What the two halves of the binding share.
#pragma once

#include "app/ui/ui.h"

#include <imgui.h>

#include <map>
#include <set>
#include <string>

struct Host {
    SDL_Window *window = nullptr;
    float scale = 0;                      // of the font and the spacing, in window units
    float density = 0;                    // pixels in a window unit
    std::map<ImGuiID, std::string> typed; // ImGui hands a field's text over as it is typed, not when it is left
    ImGuiID pressed_field = 0;            // by the press that began to edit it, and is still held
    FieldDrag drag{};
    bool is_next_mixed = false;
    int commit_frame = -1;
    std::set<ImWchar> rare_characters; // met in users' text, beyond those that the font is always loaded with
    bool lacks_characters = false;
    int pane_depth = 0;
    Uint32 last_input = 0; // when the last input came
    // The input as of the last event. Before 1.87, ImGui polls, and loses what happens within one slow frame.
    ImVec2 pointer{-FLT_MAX, -FLT_MAX};
    bool buttons[3] = {};
    Uint16 modifiers = 0;
};

inline Host &host() { return *static_cast<Host *>(ImGui::GetIO().UserData); }

inline ImU32 packed(Ink ink) { return IM_COL32(ink >> 24, ink >> 16 & 255, ink >> 8 & 255, ink & 255); }

inline ImVec4 unpacked(Ink ink) { return ImGui::ColorConvertU32ToFloat4(packed(ink)); }
inline bool is_escape_pressed() { return ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Escape), false); }

// Outlines the frame of a widget that ui_mark_next_mixed was called for, and returns whether it was.
bool outline_if_mixed(ImVec2 corner, float width);

// Makes the font anew, with every character that has been noted.
void load_font(float pixels);
void note_characters(const char *text);
