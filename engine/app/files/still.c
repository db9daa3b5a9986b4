#include "app/files/still.h"

#include "app/viewer/picture.h"

#include <stdlib.h>

enum { LARGEST_SIDE = 8192 };

static const char *const SIZE_NAMES[] = {"1280 x 720", "1920 x 1080", "2560 x 1440", "3840 x 2160", "another", NULL};
static const int SIZES[][2] = {{1280, 720}, {1920, 1080}, {2560, 1440}, {3840, 2160}};
static const char *const QUALITY_NAMES[] = {"Quick: 1 sample a pixel", "Good: 4 samples a pixel",
                                            "Best: 16 samples a pixel", NULL};
static const int SAMPLES[] = {1, 4, 16};

// 0 if the text is no number of pixels.
static int side_in(const char *text) {
    char *end = NULL;
    const long side = strtol(text, &end, 10);
    return !*end && side > 0 && side <= LARGEST_SIDE ? (int)side : 0;
}

void still_draw_options(Viewer *viewer) {
    Still *still = &viewer->dialog.still;
    int size = 0;
    while (size < COUNT_OF(SIZES) &&
           (SIZES[size][0] != side_in(still->width) || SIZES[size][1] != side_in(still->height)))
        size++;
    ui_caption(INK_DIM, "size");
    ui_column(5.5F * ui_em());
    const bool is_chosen = ui_choice("##size", 12 * ui_em(), SIZE_NAMES, &size);
    ui_same_line();
    ui_field("##width", 5 * ui_em(), "width", still->width, sizeof still->width);
    ui_same_line();
    ui_field("##height", 5 * ui_em(), "height", still->height, sizeof still->height);
    if (is_chosen && size < COUNT_OF(SIZES)) {
        snprintf(still->width, sizeof still->width, "%d", SIZES[size][0]);
        snprintf(still->height, sizeof still->height, "%d", SIZES[size][1]);
    }
    ui_caption(INK_DIM, "quality");
    ui_column(5.5F * ui_em());
    ui_choice("##quality", 14 * ui_em(), QUALITY_NAMES, &still->quality);
}

bool still_save(Viewer *viewer, const char *path, HrError *error) {
    const Still *still = &viewer->dialog.still;
    picture_describe(viewer, 1);
    HrFrame frame = viewer->frame;
    frame.width = side_in(still->width);
    frame.height = side_in(still->height);
    frame.samples = SAMPLES[still->quality];
    if (frame.width && frame.height) return picture_write(viewer, frame, path, error);
    *error = (HrError){HR_BAD_INPUT};
    snprintf(error->message, sizeof error->message, "The width and the height must be whole numbers from 1 to %d",
             LARGEST_SIDE);
    return false;
}
