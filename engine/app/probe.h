// headroom probe: prints what makes up one pixel.
#pragma once

#include "app/job.h"

Exit command_probe(Job *job);
