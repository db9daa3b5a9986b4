// Lets the headers in this folder compile both as C and as GLSL.
#pragma once

// clang-format off
#ifdef __STDC__
#include "base/memory.h"
#define FUNCTION static inline
#define CONSTANT static const
#define BEGIN_ENUM typedef enum {
#define END_ENUM(Name) } Name
#else
#define FUNCTION
#define CONSTANT const
#define BEGIN_ENUM const int
#define END_ENUM(Name)
#define MIN min
#define MAX max
#endif
// clang-format on
