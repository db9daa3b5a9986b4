#include "app/context.h"

#include "app/console.h"

#include <string.h>

static bool create_renderer(Context *context) {
    HrError error;
    context->renderer = hr_renderer_create(&error);
    if (!context->renderer) SDL_SetError("%s", error.message);
    return context->renderer;
}

static bool create(Context *context, int width, int height, Uint32 flags) {
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, 3);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, 3);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_PROFILE_MASK, SDL_GL_CONTEXT_PROFILE_CORE);
    SDL_GL_SetAttribute(SDL_GL_RED_SIZE, 8);
    SDL_GL_SetAttribute(SDL_GL_GREEN_SIZE, 8);
    SDL_GL_SetAttribute(SDL_GL_BLUE_SIZE, 8);
    SDL_GL_SetAttribute(SDL_GL_DEPTH_SIZE, 0);
    context->window = SDL_CreateWindow("Headroom", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, width, height,
                                       SDL_WINDOW_OPENGL | flags);
    context->gl = context->window ? SDL_GL_CreateContext(context->window) : NULL;
    return context->gl && create_renderer(context);
}

static bool create_hidden(Context *context, const char *driver) {
    return !SDL_VideoInit(driver) && create(context, 16, 16, SDL_WINDOW_HIDDEN);
}

static Exit explain(const char *cause) {
    tell("headroom: cannot get OpenGL 3.3: %s\n"
         "Install your graphics card's driver, or Mesa, which needs no GPU. On Debian or Ubuntu:\n"
         "    sudo apt install libgl1-mesa-dri libegl1 libegl-mesa0 libglx-mesa0",
         cause);
    return EXIT_NO_OPENGL;
}

Exit context_open_unseen(Context *context) {
    char cause[256] = "";
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1"); // Ctrl+C must stop a long render
    if (create_hidden(context, "offscreen")) return EXIT_DONE;
    snprintf(cause, sizeof cause, "%s", SDL_GetError());
    context_close(context);
    // SDL before 2.0.22 has no offscreen driver.
    if (surfaceless_open(&context->surfaceless) && create_renderer(context)) return EXIT_DONE;
    context_close(context);
    // Where there is no EGL, a hidden window on the display will do.
    if (create_hidden(context, NULL)) return EXIT_DONE;
    return explain(cause);
}

static bool has_display(void) {
    static const char *const UNSEEN[] = {"offscreen", "dummy", "evdev"};
    if (SDL_Init(SDL_INIT_VIDEO)) return false;
    for (int i = 0; i < COUNT_OF(UNSEEN); i++)
        if (!strcmp(SDL_GetCurrentVideoDriver(), UNSEEN[i])) return false;
    return true;
}

Exit context_open_window(Context *context, int width, int height) {
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    if (!has_display()) {
        tell("headroom: there is no display to open a window on. To make a picture without one:\n"
             "    headroom render SCENE -o picture.png");
        return EXIT_NO_OPENGL;
    }
    if (!create(context, width, height, SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI))
        return explain(SDL_GetError());
    SDL_GL_SetSwapInterval(1);
    return EXIT_DONE;
}

void context_close(Context *context) {
    hr_renderer_destroy(context->renderer);
    surfaceless_close(&context->surfaceless);
    if (context->gl) SDL_GL_DeleteContext(context->gl);
    if (context->window) SDL_DestroyWindow(context->window);
    SDL_VideoQuit();
    SDL_Quit();
    *context = (Context){0};
}
