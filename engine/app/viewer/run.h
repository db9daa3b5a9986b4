#pragma once

#include "app/options.h"

Exit run_viewer(const Options *options);
