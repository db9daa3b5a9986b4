// What the keys and the buttons do, apart from files.
#pragma once

#include "app/viewer/viewer.h"

void perform(Viewer *viewer, Action action);
