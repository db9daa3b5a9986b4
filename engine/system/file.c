#include "system/file.h"

#include "base/hash.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static int read_all(int file, size_t limit, Text *content) {
    struct stat status;
    if (fstat(file, &status)) return errno;
    if (S_ISREG(status.st_mode) && (size_t)status.st_size > limit) return EFBIG;
    array_reserve(content, (size_t)status.st_size + 1);
    text_truncate(content, 0);
    for (;;) {
        char block[1 << 16];
        const ssize_t size = read(file, block, sizeof block);
        if (size == 0) return 0;
        if (size < 0 && errno != EINTR) return errno;
        if (size > 0) text_append(content, block, (size_t)size);
        if (content->count > limit) return EFBIG;
    }
}

int file_read(const char *path, size_t limit, Text *content) {
    // Opening a pipe that nobody writes to would otherwise wait for ever.
    const int file = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (file < 0) return errno;
    fcntl(file, F_SETFL, 0);
    const int problem = read_all(file, limit, content);
    close(file);
    return problem;
}

bool file_exists(const char *path) {
    struct stat status;
    return !stat(path, &status) && S_ISREG(status.st_mode);
}

uint64_t file_stamp(const char *path) {
    struct stat status;
    if (stat(path, &status)) return 0;
    return hash_mix(hash_mix(HASH(0, status.st_mtim), status.st_ino), (uint64_t)status.st_size);
}

size_t file_size(const char *path) {
    struct stat status;
    return stat(path, &status) ? 0 : (size_t)status.st_size;
}

FILE *file_open_memory(void *bytes, size_t size) { return fmemopen(bytes, size, "rb"); }

// A failure is not reported: some file systems cannot do it, and the change that it follows cannot be taken back.
void folder_sync(const char *path) {
    const int folder = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder < 0) return;
    fsync(folder);
    close(folder);
}

bool folder_create(const char *path) {
    if (mkdir(path, 0777)) return false;
    char *parent = path_join(path, "..");
    folder_sync(parent);
    free(parent);
    return true;
}

Strings folder_list(const char *path) {
    Strings names = {0};
    DIR *listing = opendir(path);
    if (!listing) return names;
    for (const struct dirent *entry; (entry = readdir(listing));) array_push(&names, string_copy(entry->d_name));
    closedir(listing);
    return names;
}

bool path_exists(const char *path) { return !access(path, F_OK); }

bool path_is_same(const char *a, const char *b) {
    struct stat first;
    struct stat second;
    return !stat(a, &first) && !stat(b, &second) && first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

const char *path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_extension(const char *path) {
    const char *dot = strrchr(path_name(path), '.');
    return dot ? dot + 1 : "";
}

char *path_folder(const char *path) {
    const int length = (int)(path_name(path) - path);
    return length ? string_printf("%.*s", MAX(length - 1, 1), path) : string_copy(".");
}

char *path_join(const char *folder, const char *path) {
    if (path[0] == '/' || !strcmp(folder, ".")) return string_copy(path);
    return string_printf("%s%s%s", folder, strcmp(folder, "/") ? "/" : "", path);
}

char *path_absolute(const char *path) {
    char *folder = path_folder(path);
    char *resolved = realpath(folder, NULL);
    char *absolute = resolved ? path_join(resolved, path_name(path)) : string_copy(path);
    free(resolved);
    free(folder);
    return absolute;
}

char *path_relative(const char *folder, const char *path) {
    char *inside = string_printf("%s/", folder);
    char *from = path_absolute(inside);
    char *to = path_absolute(path);
    size_t shared = 0;
    for (size_t i = 0; from[i] && from[i] == to[i]; i++)
        if (from[i] == '/') shared = i + 1;
    Text relative = {0};
    if (shared > 1) // with only the root in common, the absolute path is the one that survives a move
        for (const char *c = from + shared; *c; c++) text_add(&relative, *c == '/' ? "../" : "");
    text_add(&relative, shared > 1 ? to + shared : to);
    free(inside);
    free(from);
    free(to);
    return relative.items;
}
