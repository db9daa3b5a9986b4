#include "system/scratch.h"

#include "system/file.h"

#include <fcntl.h>
#include <unistd.h>

FILE *scratch_open(const char *destination) {
    char *folder = path_folder(destination);
    const int file = open(folder, O_TMPFILE | O_RDWR | O_CLOEXEC, 0600);
    free(folder);
    FILE *scratch = file < 0 ? NULL : fdopen(file, "w+b");
    if (file >= 0 && !scratch) close(file);
    return scratch ? scratch : tmpfile();
}
