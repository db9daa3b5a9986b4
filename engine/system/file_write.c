// Writes a whole file or nothing, and keeps all that the old file was but its content.
#include "system/file.h"

#include "base/hash.h"
#include "system/scratch.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <linux/limits.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

// The functions here return 0, an errno, or one of these.
enum { NEEDS_A_NAME = -1, CANNOT_STAND_IN = -2 };

typedef struct {
    const char *path;
    const void *bytes;
    size_t size;
    FILE *scratch;               // holds the bytes instead, or is NULL
    const struct stat *original; // NULL for a new file
} Writing;

static int write_all(int file, const char *bytes, size_t size) {
    while (size) {
        const ssize_t written = write(file, bytes, size);
        if (written < 0 && errno == EINTR) continue;
        if (written < 0) return errno;
        bytes += written;
        size -= (size_t)written;
    }
    return 0;
}

static int write_content(int file, const Writing *writing) {
    if (!writing->scratch) return write_all(file, writing->bytes, writing->size);
    if (fseek(writing->scratch, 0, SEEK_SET)) return errno;
    char block[1 << 16];
    int problem = 0;
    for (size_t left = writing->size, size = 0; left && !problem; left -= size) {
        size = MIN(left, sizeof block);
        problem = fread(block, 1, size, writing->scratch) == size ? write_all(file, block, size) : EIO;
    }
    return problem;
}

static bool copy_attributes(const char *from, int to) {
    fremovexattr(to, "system.posix_acl_access"); // what the folder hands down, the original may not have
    Text names = {0};
    Text value = {0};
    array_reserve(&names, XATTR_LIST_MAX);
    array_reserve(&value, XATTR_SIZE_MAX);
    const ssize_t length = listxattr(from, names.items, XATTR_LIST_MAX);
    bool copied = length >= 0 || errno == ENOTSUP;
    for (ssize_t at = 0; copied && at < length; at += (ssize_t)strlen(names.items + at) + 1) {
        const ssize_t size = getxattr(from, names.items + at, value.items, XATTR_SIZE_MAX);
        copied = size >= 0 && !fsetxattr(to, names.items + at, value.items, (size_t)size, 0);
    }
    free(names.items);
    free(value.items);
    return copied;
}

// The mode comes last, since a change of owner clears some of its bits.
static bool take_identity(int file, const Writing *writing) {
    const struct stat *original = writing->original;
    struct stat own;
    if (fstat(file, &own)) return false;
    const bool has_owners = own.st_uid == original->st_uid && own.st_gid == original->st_gid;
    if (!copy_attributes(writing->path, file)) return false;
    if (!has_owners && fchown(file, original->st_uid, original->st_gid)) return false;
    return !fchmod(file, original->st_mode & 07777) || own.st_mode == original->st_mode;
}

static int fill(int file, const Writing *writing) {
    if (writing->original && !take_identity(file, writing)) return CANNOT_STAND_IN;
    const int problem = write_content(file, writing);
    return problem || !fsync(file) ? problem : errno;
}

// The file has no name until it is complete, so even a kill leaves nothing behind. Not every file system can do that.
static int write_unnamed(const char *folder, const char *name, const Writing *writing) {
    const int file = open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
    if (file < 0) return NEEDS_A_NAME;
    int problem = fill(file, writing);
    char handle[40];
    snprintf(handle, sizeof handle, "/proc/self/fd/%d", file);
    if (!problem && linkat(AT_FDCWD, handle, AT_FDCWD, name, AT_SYMLINK_FOLLOW)) problem = NEEDS_A_NAME;
    close(file);
    return problem;
}

static int write_named(const char *name, const Writing *writing) {
    const int file = open(name, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
    if (file < 0) return errno;
    const int problem = fill(file, writing);
    close(file);
    return problem;
}

static int replace(const Writing *writing) {
    char *folder = path_folder(writing->path);
    char *temporary = string_printf("%s/.headroom-%016" PRIx64, folder, unique_id());
    int problem = write_unnamed(folder, temporary, writing);
    if (problem == NEEDS_A_NAME) problem = write_named(temporary, writing);
    if (!problem && rename(temporary, writing->path)) problem = errno;
    if (problem)
        unlink(temporary);
    else
        folder_sync(folder);
    free(temporary);
    free(folder);
    return problem;
}

// Meets a size limit or a full disk before a byte has changed.
static int reserve(int file, size_t size) {
    struct rlimit limit;
    if (!getrlimit(RLIMIT_FSIZE, &limit) && size > limit.rlim_cur) return EFBIG;
    if (!size || !fallocate(file, FALLOC_FL_KEEP_SIZE, 0, (off_t)size)) return 0;
    return errno == ENOSPC || errno == EDQUOT || errno == EFBIG ? errno : 0;
}

static int set_content(int file, const Writing *writing) {
    const int problem = lseek(file, 0, SEEK_SET) ? errno : write_content(file, writing);
    return problem || (!ftruncate(file, (off_t)writing->size) && !fsync(file)) ? problem : errno;
}

// Some file systems reserve nothing, so the old content is at hand to be put back.
static int overwrite(const Writing *writing) {
    const int file = open(writing->path, O_WRONLY | O_CLOEXEC);
    if (file < 0) return errno;
    Text old = {0};
    const bool can_go_back = !file_read(writing->path, SIZE_MAX, &old);
    int problem = reserve(file, writing->size);
    if (!problem) {
        problem = set_content(file, writing);
        if (problem && can_go_back) set_content(file, &(Writing){.bytes = old.items, .size = old.count});
    }
    free(old.items);
    close(file);
    return problem;
}

// Replacing is the safer way. But it would split hard links, only root may give a file away, the folder may be closed
// to us, and the file may be mounted on its own.
static int write_existing(const Writing *writing) {
    const int problem = writing->original->st_nlink > 1 ? CANNOT_STAND_IN : replace(writing);
    const bool is_barred = problem == EACCES || problem == EPERM || problem == EROFS || problem == EBUSY;
    return problem == CANNOT_STAND_IN || is_barred ? overwrite(writing) : problem;
}

// A device or a pipe must not be renamed over.
static int write_stream(const Writing *writing) {
    const int file = open(writing->path, O_WRONLY | O_CLOEXEC);
    if (file < 0) return errno;
    const int problem = write_content(file, writing);
    close(file);
    return problem;
}

static bool write_to_path(Writing writing, Report *report) {
    const char *path = writing.path;
    struct stat status;
    int problem = 0;
    if (stat(path, &status)) {
        problem = replace(&writing);
    } else if (!S_ISREG(status.st_mode)) {
        problem = write_stream(&writing);
    } else {
        char *behind_links = realpath(path, NULL);
        writing.path = behind_links;
        writing.original = &status;
        problem = !behind_links || faccessat(AT_FDCWD, path, W_OK, AT_EACCESS) ? errno : write_existing(&writing);
        free(behind_links);
    }
    return !problem || fail(report, HR_WRITE_FAILED, "%s: cannot write: %s", path, strerror(problem));
}

bool file_write(const char *path, const void *bytes, size_t size, Report *report) {
    return write_to_path((Writing){.path = path, .bytes = bytes, .size = size}, report);
}

bool file_write_scratch(const char *path, FILE *scratch, Report *report) {
    struct stat status;
    if (fflush(scratch) || fstat(fileno(scratch), &status))
        return fail(report, HR_WRITE_FAILED, "%s: cannot write: %s", path, strerror(errno));
    return write_to_path((Writing){.path = path, .size = (size_t)status.st_size, .scratch = scratch}, report);
}
