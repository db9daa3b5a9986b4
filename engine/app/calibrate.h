// headroom calibrate: fits the lights to a picture.
#pragma once

#include "app/job.h"

Exit command_calibrate(Job *job);
