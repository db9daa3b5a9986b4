// Terminals and the signals of a failed write, as POSIX has them.
#include "app/system/streams.h"

#include <signal.h>
#include <unistd.h>

bool is_terminal(FILE *stream) { return isatty(fileno(stream)); }

void survive_failed_writes(void) {
    signal(SIGXFSZ, SIG_IGN);
    signal(SIGPIPE, SIG_IGN);
}
