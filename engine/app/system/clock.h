// The time: for measuring, and for naming files.
#pragma once

#include <stddef.h>

double seconds_now(void); // never runs backward
void sleep_for(double seconds);

// The local date and time, as in 20240131-235959.
void write_time_stamp(char *stamp, size_t size);
