#include "measure/exr_writer.h"

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfOutputFile.h>
#include <ImfStdIO.h>
#include <cstdlib>
#include <cstring>
#include <string>

static std::string encoded(const ExrPlane *planes, int count, int width, int height) {
    Imf::Header header(width, height);
    header.compression() = Imf::ZIP_COMPRESSION;
    Imf::FrameBuffer buffer;
    for (const ExrPlane *plane = planes; plane < planes + count; plane++) {
        header.channels().insert(plane->name, Imf::Channel(Imf::FLOAT));
        buffer.insert(plane->name, Imf::Slice(Imf::FLOAT, reinterpret_cast<char *>(plane->values), sizeof(float),
                                              sizeof(float) * static_cast<size_t>(width)));
    }
    Imf::StdOSStream stream;
    { // the file is whole once it is closed
        Imf::OutputFile file(stream, header, 0);
        file.setFrameBuffer(buffer);
        file.writePixels(height);
    }
    return stream.str();
}

void *exr_encode(const ExrPlane *planes, int count, int width, int height, size_t *size) try {
    const std::string file = encoded(planes, count, width, height);
    *size = file.size();
    void *bytes = std::malloc(*size);
    return bytes ? std::memcpy(bytes, file.data(), *size) : nullptr;
} catch (const std::exception &) {
    return nullptr;
}
