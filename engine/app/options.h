// Reads the command line, and prints its help.
#pragma once

#include "app/option_table.h"

// Prints what is wrong, if anything is.
bool options_parse(Options *options, int count, char *const *arguments);
void options_print_help(Command command);
