// Folders, small files and locks, as POSIX has them.
#include "app/system/folders.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

bool path_is_file(const char *path) {
    struct stat status;
    return !stat(path, &status) && S_ISREG(status.st_mode);
}

bool path_is_folder(const char *path) {
    struct stat status;
    return !stat(path, &status) && S_ISDIR(status.st_mode);
}

static int compare_entries(const void *first, const void *second) {
    const Entry *a = first;
    const Entry *b = second;
    return a->is_folder != b->is_folder ? b->is_folder - a->is_folder : strcasecmp(a->name, b->name);
}

bool folder_list(const char *path, Listing *listing) {
    *listing = (Listing){0};
    DIR *folder = opendir(path);
    if (!folder) return false;
    int room = 0;
    for (const struct dirent *found = readdir(folder); found; found = readdir(folder)) {
        struct stat status;
        if (found->d_name[0] == '.' || fstatat(dirfd(folder), found->d_name, &status, 0)) continue;
        if (listing->count == room) {
            room = 2 * room + 64;
            Entry *grown = realloc(listing->entries, (size_t)room * sizeof *grown);
            if (!grown) break;
            listing->entries = grown;
        }
        const double modified = (double)status.st_mtim.tv_sec + 1e-9 * (double)status.st_mtim.tv_nsec;
        char *name = strdup(found->d_name);
        if (name) listing->entries[listing->count++] = (Entry){name, S_ISDIR(status.st_mode), modified};
    }
    closedir(folder);
    if (listing->count) qsort(listing->entries, (size_t)listing->count, sizeof(Entry), compare_entries);
    return true;
}

void listing_free(Listing *listing) {
    for (int i = 0; i < listing->count; i++) free(listing->entries[i].name);
    free(listing->entries);
    *listing = (Listing){0};
}

// So that the name outlasts a power cut. Some file systems cannot do it, which is no reason to fail.
static void sync_folder_of(const char *path) {
    char copy[PATH_MAX];
    snprintf(copy, sizeof copy, "%s", path);
    const int folder = open(dirname(copy), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder < 0) return;
    fsync(folder);
    close(folder);
}

void folders_create(const char *path) {
    char part[PATH_MAX];
    for (int length = 1; path[length - 1]; length++) {
        if (path[length] && path[length] != '/') continue;
        snprintf(part, sizeof part, "%.*s", length, path);
        if (!mkdir(part, 0700)) sync_folder_of(part);
    }
}

char *file_load(const char *path) {
    struct stat status;
    FILE *file = !stat(path, &status) && S_ISREG(status.st_mode) ? fopen(path, "rbe") : NULL;
    if (!file) return NULL;
    char *text = malloc((size_t)status.st_size + 1);
    if (text) text[fread(text, 1, (size_t)status.st_size, file)] = '\0';
    fclose(file);
    return text;
}

bool file_store(const char *path, const char *text, Durability durability) {
    char draft[PATH_MAX + 32];
    snprintf(draft, sizeof draft, "%s.%d.part", path, (int)getpid());
    FILE *file = fopen(draft, "wbe");
    if (!file) return false;
    const bool is_written =
        fputs(text, file) >= 0 && !fflush(file) && (durability != STORE_SYNCED || !fsync(fileno(file)));
    if (!fclose(file) && is_written && !rename(draft, path)) {
        if (durability == STORE_SYNCED) sync_folder_of(path);
        return true;
    }
    const int problem = errno;
    remove(draft);
    errno = problem;
    return false;
}

int lock_take(const char *path) {
    const int lock = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    if (lock < 0) return 0;
    // Where the file system has no locks, going without is better than giving up.
    if (!flock(lock, LOCK_EX | LOCK_NB) || errno != EWOULDBLOCK) return lock;
    close(lock);
    return 0;
}

void lock_release(int lock) {
    if (lock) close(lock);
}
