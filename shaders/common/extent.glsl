// The left, bottom, right and top of the whole picture, in the pixels of what may be one tile of it.
uniform vec4 picture_extent;
