// `headroom export`: writes the scene as glTF, or as a three.js page.
#pragma once

#include "app/job.h"

Exit command_export(Job *job);
