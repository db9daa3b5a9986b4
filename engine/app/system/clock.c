// The clocks of POSIX.
#include "app/system/clock.h"

#include <time.h>

double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

void sleep_for(double seconds) {
    const time_t whole = (time_t)seconds;
    nanosleep(&(struct timespec){whole, (long)(1e9 * (seconds - (double)whole))}, NULL);
}

void write_time_stamp(char *stamp, size_t size) {
    struct tm now;
    strftime(stamp, size, "%Y%m%d-%H%M%S", localtime_r(&(time_t){time(NULL)}, &now));
}
