// Writes a changed tree into the text that it came from, leaving the rest as it was.
#pragma once

#include "yaml/document.h"

// The document's text, changed in as few places as will make it read as `wanted`. Comments, key order, quoting and
// line ends survive. Returns false if the layout was too odd to patch and the text had to be written anew.
bool patch_document(const Document *document, const Node *wanted, bool json, Text *patched);
