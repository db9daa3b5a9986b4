// Tunes the C library's heap for a software driver.
#pragma once

// A software driver allocates tens of megabytes for a frame and frees them after it, and page faults then cost as much
// as the drawing. This asks glibc to keep freed memory, and the kernel to hand it out in large pages.
void tune_heap(void);

// Gives back the holes that buffers of another size have left.
void tidy_heap(void);
