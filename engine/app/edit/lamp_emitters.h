// The emitters that ride on a lamp, which are copied, renamed and deleted along with it.
#pragma once

#include "app/edit/selection.h"
#include "app/viewer/document.h"

void lamp_emitters_select(const Document *document, Item lamp, Selection *selection); // adds them to it
void lamp_emitters_copy(Document *document, Item from_lamp, Item to_lamp);
void emitter_attach(Document *document, Item emitter, Item lamp); // which must have a name
