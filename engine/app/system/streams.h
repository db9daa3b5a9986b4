// Where output goes, and what happens when it cannot.
#pragma once

#include <stdbool.h>
#include <stdio.h>

bool is_terminal(FILE *stream);

// A closed pipe or a limit on file size then fails the write, which is reported, and does not end the program.
void survive_failed_writes(void);
