// What the two halves of the binding share.
#pragma once

#include "app/ui/ui.h"

#include <imgui.h>

#include <map>
#include <string>

struct Host {
    SDL_Window *window = nullptr;
    float scale = 0;                      // of the font and the spacing, in window units
    float density = 0;                    // pixels in a window unit
    std::map<ImGuiID, std::string> typed; // ImGui hands a field's text over as it is typed, not when it is left
    ImGuiID pressed_field = 0;            // by the press that began to edit it, and is still held
    FieldDrag drag{};
    int pane_depth = 0;
    Uint32 stirred = 0; // when the last input came
    // The input as of the last event. Before 1.87, ImGui polls, and loses what happens within one slow frame.
    ImVec2 pointer{-FLT_MAX, -FLT_MAX};
    bool buttons[3] = {};
    Uint16 modifiers = 0;
};

inline Host &host() { return *static_cast<Host *>(ImGui::GetIO().UserData); }

inline ImU32 packed(Ink ink) { return IM_COL32(ink >> 24, ink >> 16 & 255, ink >> 8 & 255, ink & 255); }

inline ImVec4 unpacked(Ink ink) { return ImGui::ColorConvertU32ToFloat4(packed(ink)); }
