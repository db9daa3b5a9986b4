// EGL is loaded on first use, so that the command also starts where there is none.
#include "app/system/surfaceless.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <dlfcn.h>
#include <string.h>

static PFNEGLGETPROCADDRESSPROC find_function;

#define EGL(TYPE, name) ((PFNEGL##TYPE##PROC)find_function("egl" #name))

static bool load_egl(void) {
    void *library = dlopen("libEGL.so.1", RTLD_NOW);
    const void *symbol = library ? dlsym(library, "eglGetProcAddress") : NULL;
    memcpy(&find_function, &symbol, sizeof find_function); // ISO C has no cast from data to function
    return find_function && EGL(GETPLATFORMDISPLAY, GetPlatformDisplay);
}

bool surfaceless_open(Surfaceless *surfaceless) {
    // clang-format off
    static const EGLint CORE_3_3[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 3,
                                      EGL_CONTEXT_OPENGL_PROFILE_MASK, EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT, EGL_NONE};
    // clang-format on
    if (!load_egl()) return false;
    EGLDisplay display = EGL(GETPLATFORMDISPLAY, GetPlatformDisplay)(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    if (!display || !EGL(INITIALIZE, Initialize)(display, NULL, NULL)) return false;
    surfaceless->display = display;
    if (!EGL(BINDAPI, BindAPI)(EGL_OPENGL_API)) return false;
    surfaceless->context = EGL(CREATECONTEXT, CreateContext)(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, CORE_3_3);
    return surfaceless->context &&
           EGL(MAKECURRENT, MakeCurrent)(display, EGL_NO_SURFACE, EGL_NO_SURFACE, surfaceless->context);
}

void surfaceless_close(Surfaceless *surfaceless) {
    if (!surfaceless->display) return;
    EGL(MAKECURRENT, MakeCurrent)(surfaceless->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    EGL(TERMINATE, Terminate)(surfaceless->display); // which destroys the context
    *surfaceless = (Surfaceless){0};
}
