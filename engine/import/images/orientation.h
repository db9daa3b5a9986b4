// Turns a photo the way its camera was held.
#pragma once

#include "import/images/formats.h"

// Does nothing unless the file is a JPEG with an Exif orientation.
void heed_orientation(const ImageFile *file, Image *image);
