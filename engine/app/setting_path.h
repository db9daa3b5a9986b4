// Users' names as parts of a setting's path.
#pragma once

// `map`.`name`.`rest`, with the name quoted so that it may hold any text. `rest` may be "". For the caller to free.
char *named_path(const char *map, const char *name, const char *rest);

// The = that ends the path in PATH=VALUE, which is not one inside a quoted name. NULL if there is none.
const char *end_of_path(const char *assignment);
