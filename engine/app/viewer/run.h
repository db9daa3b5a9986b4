#pragma once

#include "app/option_table.h"

Exit run_viewer(const Options *options);
