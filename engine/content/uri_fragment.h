// A name such as "hall.glb#image/0" means one piece of a file that Headroom exported.
#pragma once

#include "base/text.h"

#include <string.h>

// Points at the "#", or at the end of a name that has no fragment.
static inline const char *name_fragment(const char *name) {
    const char *mark = strrchr(name, '#');
    const bool follows_glb = mark && mark - name > 4 && mark[-4] == '.' && ascii_lower(mark[-3]) == 'g' &&
                             ascii_lower(mark[-2]) == 'l' && ascii_lower(mark[-1]) == 'b';
    return follows_glb && !strchr(mark, '.') ? mark : name + strlen(name);
}
