// Paths as text, and the place where the window keeps things between runs. Every text is for the caller to free.
#pragma once

#include <stdint.h>

const char *name_in(const char *path);                      // its last part
const char *extension_in(const char *path);                 // without the dot; "" if it has none
char *folder_of(const char *path);                          // absolute, and ending in a slash
char *full_path(const char *path);                          // absolute, even if the file is missing
char *path_from(const char *folder, const char *path);      // the way from a folder_of() to a file
char *state_path(const char *folder, const char *name);     // under $XDG_STATE_HOME; creates the folder
char *state_path_for(const char *folder, const char *file); // named after the file, by whatever path it is reached

uint64_t fingerprint(const char *text);
uint64_t file_fingerprint(const char *path);
