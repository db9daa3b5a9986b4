// Tells builds apart, since a decoder sends structs as they lie in memory. build_stamp.cmake writes the value.
#pragma once

#include <stdint.h>

extern const uint64_t BUILD_STAMP;
