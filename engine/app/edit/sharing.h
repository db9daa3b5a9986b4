// Passes an edit of the active item on to the rest of the selection.
#pragma once

#include "app/edit/selection.h"
#include "app/viewer/document.h"

// Holds until it is called with NULL.
void share_edits(Document *document, const Selection *selection);
