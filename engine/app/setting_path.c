#include "app/setting_path.h"

#include "app/console.h"

#include <stdlib.h>
#include <string.h>

char *named_path(const char *map, const char *name, const char *rest) {
    char *escaped = needed(calloc(2 * strlen(name) + 1, 1));
    for (char *at = escaped; *name; name++) {
        if (*name == '"' || *name == '\\') *at++ = '\\';
        *at++ = *name;
    }
    char *path = format_text("%s.\"%s\"%s%s", map, escaped, *rest ? "." : "", rest);
    free(escaped);
    return path;
}

const char *end_of_path(const char *assignment) {
    bool is_quoted = false;
    for (const char *at = assignment; *at; at++) {
        if (is_quoted && *at == '\\' && at[1])
            at++;
        else if (*at == '"')
            is_quoted = !is_quoted && at > assignment && at[-1] == '.';
        else if (*at == '=' && !is_quoted)
            return at;
    }
    return strchr(assignment, '=');
}
