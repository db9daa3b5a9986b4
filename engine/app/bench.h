// headroom bench: times frames.
#pragma once

#include "app/job.h"

Exit command_bench(Job *job);
