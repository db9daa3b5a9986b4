// headroom render: writes a picture, or a sequence of them.
#pragma once

#include "app/job.h"

Exit command_render(Job *job);
