// Fills a field with light: direct light on its surfels, all its bounces along their links, and one more gather.
#pragma once

#include "bounce/field.h"

// The field has its scenery, sources and lens. If this is cancelled, it is fit only to be freed.
void field_bake(Field *field, Progress *progress);
