// Whole files in and out, and their paths. Returned strings are the caller's to free.
#pragma once

#include "base/report.h"

#include <stdio.h>

// Returns 0 or an errno: EFBIG for more than `limit` bytes.
int file_read(const char *path, size_t limit, Text *content);

// All or nothing: the path holds either what it held before or all of `bytes`. The file keeps its owner, group, mode,
// extended attributes and hard links. Where that takes writing in place, only a crash in mid-write can tear it.
bool file_write(const char *path, const void *bytes, size_t size, Report *report);

bool file_exists(const char *path); // and is an ordinary file
size_t file_size(const char *path); // 0 if there is none

// A stream that reads from `bytes`, which must outlive it; or NULL.
FILE *file_open_memory(void *bytes, size_t size);

bool folder_create(const char *path);
void folder_sync(const char *path);    // so that the names in it outlast a power cut
Strings folder_list(const char *path); // the names in it, in no order; none if it cannot be read

// Differs whenever the file is written, replaced, created or removed.
uint64_t file_stamp(const char *path);

bool path_exists(const char *path);
bool path_is_same(const char *a, const char *b); // whether both lead to one file or folder
const char *path_name(const char *path);
const char *path_extension(const char *path); // without its dot; "" if there is none
char *path_folder(const char *path);
char *path_join(const char *folder, const char *path); // an absolute `path` wins
char *path_absolute(const char *path);                 // resolves the links in its folder
char *path_relative(const char *folder, const char *path);
