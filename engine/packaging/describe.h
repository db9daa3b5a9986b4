// Writes what derives from the table of settings and the table of options. It runs during the build.
#pragma once

#include "app/console.h"

void write_schema(void);
void write_settings_page(void);
void write_manual(void);
void write_completion(void);

// What a value of each HrSetting.type looks like.
typedef struct {
    const char *name;
    const char *schema; // JSON, in which "#" stands for one number of the setting's range
    const char *help;
} TypeRow;

extern const TypeRow TYPES[]; // ends with a NULL name
