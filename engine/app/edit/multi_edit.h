// Passes an edit of the active item on to the rest of the selection.
#pragma once

#include "app/edit/selection.h"
#include "app/viewer/document.h"

// Holds until it is called with NULL.
void share_edits(Document *document, const Selection *selection);

// Whether the items that an edit here would go to differ. For a row of numbers, a bit for each that differs.
unsigned mixed_parts(const Document *document, const char *path);
