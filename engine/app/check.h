// Opening the scene has listed every problem already.
#pragma once

#include "app/job.h"

Exit command_check(Job *job);
