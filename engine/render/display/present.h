// The last steps, on pictures that are ready for display.
#pragma once

#include "render/common/pass.h"

void antialias_draw(const Frame *frame, const Texture *jagged, const Texture *target);

// Joins the two looks' pictures in `joined`.
const Texture *compare_draw(Texture *joined, const Frame *frame, const HrFrame *options, const Texture *left,
                            const Texture *right);

// Copies a picture, and its depth if that is wanted, into the caller's framebuffer.
void present(const Frame *frame, const Texture *picture, const Texture *depth, const HrTarget *target);
