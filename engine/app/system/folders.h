// Folders, small files and locks.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    char *name;
    bool is_folder;
    double modified; // seconds since 1970
} Entry;

typedef struct {
    Entry *entries; // folders first, then by name; no hidden ones
    int count;
} Listing;

bool path_is_file(const char *path); // and no pipe or device
bool path_is_folder(const char *path);
bool folder_list(const char *path, Listing *listing); // sets errno if it fails
void listing_free(Listing *listing);
void folders_create(const char *path); // and those above it, for this user alone

char *file_load(const char *path); // for the caller to free; NULL if it cannot be read

typedef enum { STORE_QUICKLY, STORE_SYNCED } Durability; // the second waits for the disk, and outlasts a power cut

bool file_store(const char *path, const char *text, Durability durability); // all or nothing; sets errno if it fails

// A lock ends with its process, however that ends. Taking one creates its file, and gives 0 if another holds it.
int lock_take(const char *path);
void lock_release(int lock);
