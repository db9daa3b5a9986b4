// Runs a decoder in a child process with limits on time and memory. assimp aborts, loops or allocates without end on
// some damaged files; this way that costs one error message.
#pragma once

#include "import/decoders.h"

// Returns NULL, or why it failed, for the caller to free.
char *isolate_run(DecoderKind kind, const Strings *paths, const Listener *listener, Report *report);
