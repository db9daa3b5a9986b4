// EXR, in every compression, by scanlines or by tiles.
#include "import/images/formats.h"
#include "import/images/openexr.h"

char *read_exr(const ImageFile *file, Image *image) {
    long long sides[2];
    if (!openexr_read_size(file->bytes, file->size, sides)) return problem_damaged();
    char *problem = image_admit(file, image, sides[0], sides[1], true);
    if (problem) return problem;
    image->is_float = true;
    image->pixels = allocate(image_size(image), 1);
    return openexr_read_rgba(file->bytes, file->size, image->pixels) ? NULL : problem_damaged();
}
