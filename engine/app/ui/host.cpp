// Joins Dear ImGui to the window: its scale, its colours and its input.
#include "app/ui/host.hpp"

#include <backends/imgui_impl_opengl3.h>
#include <imgui_internal.h>
#if __has_include(<backends/imgui_impl_sdl2.h>)
#include <backends/imgui_impl_sdl2.h>
#else
#include <backends/imgui_impl_sdl.h>
#endif

#include <algorithm>
#include <cmath>
#include <cstdlib>

namespace {

void set_colors(ImGuiStyle &style) {
    const auto paint = [&style](Ink ink, std::initializer_list<ImGuiCol> parts) {
        for (const ImGuiCol part : parts) style.Colors[part] = unpacked(ink);
    };
    paint(INK_TEXT, {ImGuiCol_Text});
    paint(INK_DIM, {ImGuiCol_TextDisabled});
    paint(INK_PANEL, {ImGuiCol_WindowBg, ImGuiCol_ScrollbarBg});
    paint(0x292b32ff, {ImGuiCol_PopupBg, ImGuiCol_Header});
    paint(INK_WELL, {ImGuiCol_FrameBg, ImGuiCol_FrameBgActive});
    paint(INK_RAISED, {ImGuiCol_Button, ImGuiCol_FrameBgHovered, ImGuiCol_Separator});
    paint(INK_HOVER, {ImGuiCol_ButtonHovered, ImGuiCol_HeaderHovered, ImGuiCol_ScrollbarGrab, ImGuiCol_Border});
    paint(INK_LEVEL, {ImGuiCol_ButtonActive, ImGuiCol_HeaderActive, ImGuiCol_TextSelectedBg});
    paint(INK_ACCENT, {ImGuiCol_CheckMark, ImGuiCol_NavHighlight});
}

void set_style(float scale) {
    ImGuiStyle style;
    style.WindowPadding = {10, 9};
    style.FramePadding = {6, 3};
    style.ItemSpacing = {4, 4};
    style.FrameRounding = style.PopupRounding = 3;
    style.WindowBorderSize = 0;
    style.ScrollbarSize = 10;
    style.ScaleAllSizes(scale);
    set_colors(style);
    ImGui::GetStyle() = style;
}

// Where the window system does not scale windows itself, as on X11, the desktop's setting or the screen's density does.
float desktop_scale(SDL_Window *window) {
    const char *setting = std::getenv("GDK_SCALE");
    float dots_per_inch = 96;
    if (setting) return std::clamp(std::strtof(setting, nullptr), 1.0F, 4.0F);
    SDL_GetDisplayDPI(SDL_GetWindowDisplayIndex(window), nullptr, nullptr, &dots_per_inch);
    return std::clamp(std::floor(dots_per_inch / 48) / 2, 1.0F, 3.0F);
}

void update_font_and_scale() {
    int units = 1;
    int pixels = 1;
    SDL_GetWindowSize(host().window, &units, nullptr);
    SDL_GL_GetDrawableSize(host().window, &pixels, nullptr);
    const float density = std::max(std::round(4.0F * (float)pixels / (float)std::max(units, 1)) / 4, 1.0F);
    if (density == host().density && !host().lacks_characters) return;
    if (density != host().density) host().scale = density > 1 ? 1 : desktop_scale(host().window);
    host().density = density;
    load_font(std::round(16 * host().scale * density));
    ImGui::GetIO().FontGlobalScale = 1 / density;
    set_style(host().scale);
    // Not all of the backend's objects: in 1.86 it would take its new, empty buffers to be as large as the old ones.
    ImGui_ImplOpenGL3_DestroyFontsTexture();
    ImGui_ImplOpenGL3_CreateFontsTexture();
}

} // namespace

void ui_open(SDL_Window *window, SDL_GLContext gl) {
    ImGui::CreateContext();
    ImGui::GetIO().IniFilename = nullptr;
    ImGui::GetIO().UserData = new Host;
#if IMGUI_VERSION_NUM >= 18700
    // The viewer spreads events over frames itself. If ImGui did too, Enter would overtake the text typed before it.
    ImGui::GetIO().ConfigInputTrickleEventQueue = false;
#endif
    host().window = window;
    ImGui_ImplSDL2_InitForOpenGL(window, gl);
    ImGui_ImplOpenGL3_Init("#version 330 core");
}

void ui_close(void) {
    ImGui_ImplOpenGL3_Shutdown();
    ImGui_ImplSDL2_Shutdown();
    delete &host();
    ImGui::DestroyContext();
}

void ui_event(const SDL_Event *event) {
    ImGui_ImplSDL2_ProcessEvent(event);
    host().last_input = SDL_GetTicks();
    if (event->type == SDL_MOUSEMOTION) host().pointer = {(float)event->motion.x, (float)event->motion.y};
    if (event->type == SDL_KEYDOWN || event->type == SDL_KEYUP) host().modifiers = event->key.keysym.mod;
    if (event->type == SDL_MOUSEBUTTONDOWN || event->type == SDL_MOUSEBUTTONUP) {
        const Uint8 button = event->button.button;
        host().pointer = {(float)event->button.x, (float)event->button.y};
        host().buttons[button == SDL_BUTTON_LEFT ? 0 : button == SDL_BUTTON_RIGHT ? 1 : 2] = event->button.state;
    }
    if (event->type == SDL_WINDOWEVENT && event->window.event == SDL_WINDOWEVENT_FOCUS_LOST) {
        host().modifiers = 0;
        std::fill_n(host().buttons, 3, false);
    }
}

void ui_begin_frame(void) {
    ImGui_ImplOpenGL3_NewFrame();
    update_font_and_scale();
    ImGui_ImplSDL2_NewFrame();
    // The backend asks where the pointer is now, which on a slow driver is ahead of the events taken so far.
    ImGuiIO &io = ImGui::GetIO();
#if IMGUI_VERSION_NUM >= 18700
    io.AddMousePosEvent(host().pointer.x, host().pointer.y);
#else
    io.MousePos = host().pointer;
    std::copy_n(host().buttons, 3, io.MouseDown);
    io.KeyCtrl = host().modifiers & KMOD_CTRL;
    io.KeyShift = host().modifiers & KMOD_SHIFT;
    io.KeyAlt = host().modifiers & KMOD_LALT;
#endif
    ImGui::NewFrame();
}

void ui_end_frame(void) {
    ImGui::Render();
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
}

Pointer ui_pointer(void) {
    const ImGuiIO &io = ImGui::GetIO();
    return {{io.MousePos.x, io.MousePos.y},
            {io.MouseDelta.x, io.MouseDelta.y},

            io.MouseClicked[0],
            io.MouseDown[0],
            io.KeyShift,
            io.WantCaptureMouse};
}

bool ui_is_typing(void) { return ImGui::GetInputTextState(ImGui::GetActiveID()) && ImGui::GetActiveID(); }

void ui_finish_typing(void) {
    if (ui_is_typing()) ImGui::ClearActiveID();
}

Point ui_window_size(void) { return {ImGui::GetIO().DisplaySize.x, ImGui::GetIO().DisplaySize.y}; }

float ui_em(void) { return 16 * host().scale; }
