#include "app/viewer/run.h"
Exit run_viewer(const Options *options) {
    (void)options;
    return EXIT_NO_OPENGL;
}
