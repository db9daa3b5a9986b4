// The clock.
#pragma once

// Seconds since some fixed moment; never runs backward.
double clock_seconds(void);
