// What the window remembers between runs: the recent files, and the last view and look of each.
#pragma once

#include "app/system/folders.h"
#include "app/viewer/fly.h"

void remember_file(const char *path);
Listing recent_files(void); // those that still exist, newest first, by their full paths

// `remembered` stands for what was last written, so that a camera at rest writes nothing.
void remember_view(const Fly *fly, const Document *document, uint64_t *remembered);
void recall_view(Fly *fly, const Document *document);
void recall_look(Document *document);
