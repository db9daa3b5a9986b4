// Chooses a file: a folder to click through, the recent files, and a field for a name or a path.
#pragma once

#include "app/system/folders.h"
#include "app/viewer/document.h"

typedef enum { FILE_OTHER = 0, FILE_SCENE = 1, FILE_MODEL = 2, FILE_IMAGE = 4 } FileKind;

typedef struct {
    unsigned kinds; // the FileKind bits that are listed
    char folder[VALUE_SIZE];
    char name[VALUE_SIZE]; // as typed
    char problem[1200];
    Listing listing;
    Listing recent;
    bool is_saving;
    bool takes_focus;
    unsigned fillings; // counts the times that the name was filled in for the user
} Browser;

FileKind file_kind(const char *path); // by its extension

void browser_start(Browser *browser, const char *path, unsigned kinds, bool is_saving);
bool browser_draw(Browser *browser); // returns whether a file was clicked a second time
// Gives the path that was chosen. If that is a folder it goes there instead, and returns false.
bool browser_choose(Browser *browser, char *path, size_t size);
void browser_complain(Browser *browser, const char *problem); // what was typed stays
void browser_free(Browser *browser);
