// The pictures that a frame passes through, and the last steps between them.
#pragma once

#include "render/frame.h"

typedef struct {
    Texture working[2]; // in the working space; the first is the picture in progress
    Texture sums[2];    // of the samples so far, for each look
    Texture jagged;     // ready for display but for anti-aliasing
    Texture sides[2];   // each look, finished
    Texture joined;
    Texture marked;
} Pictures;

const Texture *picture_in_progress(const Frame *frame);

// Runs the program in use over the picture in progress, which it reads as `picture`.
void picture_filter(const Frame *frame);

// Where a look's encoded picture goes, for antialias_draw to pick up.
const Texture *picture_for_display(const Frame *frame, int side);

// Makes a texture fit to hold a finished picture.
const Texture *picture_finished(const Frame *frame, Texture *texture);

void finish_draw(const Frame *frame, const Look *look, int side, int sample);
void antialias_draw(const Frame *frame, int side);

// Returns the one look's picture, or both joined.
const Texture *compare_draw(const Frame *frame);

// Copies the shown picture into the caller's framebuffer.
void present(const Frame *frame, const HrTarget *target);

void pictures_free(Pictures *pictures);
