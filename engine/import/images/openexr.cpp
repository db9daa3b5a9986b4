#include "import/images/openexr.h"

#include <Iex.h>
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfIO.h>
#include <ImfInputFile.h>
#include <ImfRgbaFile.h>
#include <cstdint>
#include <cstring>
#include <string>
#include <vector>

namespace {

class MemoryStream : public Imf::IStream {
  public:
    MemoryStream(const void *content, size_t content_size)
        : Imf::IStream("memory"), bytes(static_cast<const char *>(content)), size(content_size) {}

    bool read(char *into, int count) override {
        if (at > size || static_cast<size_t>(count) > size - at) throw Iex::InputExc("cut short");
        std::memcpy(into, bytes + at, static_cast<size_t>(count));
        at += static_cast<size_t>(count);
        return at < size;
    }
    uint64_t tellg() override { return at; }
    void seekg(uint64_t position) override { at = position; }

  private:
    const char *bytes;
    size_t size;
    size_t at = 0;
};

size_t width_of(const Imath::Box2i &window) { return static_cast<size_t>(window.size().x) + 1; }
size_t area_of(const Imath::Box2i &window) { return width_of(window) * (static_cast<size_t>(window.size().y) + 1); }

// The prefix of the layer that holds the picture: none, or Blender's whole picture, or else the first in colour.
std::string picture_layer(const Imf::ChannelList &channels) {
    if (channels.findChannel("R") || channels.findChannel("Y")) return "";
    std::set<std::string> layers;
    channels.layers(layers);
    std::string found;
    for (const std::string &layer : layers)
        if (channels.findChannel(layer + ".R") && (found.empty() || layer.find("Combined") != std::string::npos))
            found = layer + ".";
    return found;
}

void read_channels(Imf::InputFile &file, float *rgba) {
    const Imf::ChannelList &channels = file.header().channels();
    const Imath::Box2i window = file.header().dataWindow();
    const std::string layer = picture_layer(channels);
    Imf::FrameBuffer buffer;
    const auto want = [&](const std::string &name, int channel) {
        buffer.insert(name, Imf::Slice::Make(Imf::FLOAT, rgba + channel, window, 4 * sizeof *rgba,
                                             4 * sizeof *rgba * width_of(window), 1, 1, channel == 3 ? 1 : 0));
    };
    const bool is_grey = !channels.findChannel(layer + "R") || !channels.findChannel(layer + "G");
    const std::string grey = channels.findChannel("Y") ? "Y" : channels.begin().name();
    if (!is_grey || grey != "A") want(layer + "A", 3);
    if (is_grey) want(grey, 0);
    for (int channel = 0; !is_grey && channel < 3; channel++) want(layer + "RGB"[channel], channel);
    for (size_t i = 0; i < area_of(window); i++) rgba[4 * i + 3] = 1;
    file.setFrameBuffer(buffer);
    file.readPixels(window.min.y, window.max.y);
    for (size_t i = 0; is_grey && i < area_of(window); i++) rgba[4 * i + 1] = rgba[4 * i + 2] = rgba[4 * i];
}

// Only this interface, which is limited to half floats, puts subsampled chroma back together.
void read_luminance_and_chroma(MemoryStream &stream, float *rgba) {
    Imf::RgbaInputFile file(stream, 0);
    const Imath::Box2i window = file.dataWindow();
    std::vector<Imf::Rgba> pixels(area_of(window));
    const ptrdiff_t first = window.min.x + window.min.y * static_cast<ptrdiff_t>(width_of(window));
    file.setFrameBuffer(pixels.data() - first, 1, width_of(window));
    file.readPixels(window.min.y, window.max.y);
    for (const Imf::Rgba &pixel : pixels)
        for (const float value : {pixel.r, pixel.g, pixel.b, pixel.a}) *rgba++ = value;
}

} // namespace

bool openexr_read_size(const void *bytes, size_t size, long long sides[2]) try {
    MemoryStream stream(bytes, size);
    int magic_and_version[2];
    stream.read(reinterpret_cast<char *>(magic_and_version), sizeof magic_and_version);
    Imf::Header header;
    header.readFrom(stream, magic_and_version[1]);
    for (int axis = 0; axis < 2; axis++)
        sides[axis] = 1LL + header.dataWindow().max[axis] - header.dataWindow().min[axis];
    return header.channels().begin() != header.channels().end();
} catch (const std::exception &) {
    return false;
}

bool openexr_read_rgba(const void *bytes, size_t size, float *rgba) try {
    MemoryStream stream(bytes, size);
    Imf::InputFile file(stream, 0);
    if (file.header().channels().findChannel("RY")) {
        MemoryStream again(bytes, size);
        read_luminance_and_chroma(again, rgba);
    } else {
        read_channels(file, rgba);
    }
    return true;
} catch (const std::exception &) {
    return false;
}
