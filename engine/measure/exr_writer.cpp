#include "measure/exr_writer.h"

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfIO.h>
#include <ImfOutputFile.h>
#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <vector>

// It notes a failure and does not throw, because OpenEXR's last writes are in a destructor, which would hide that.
struct ExrWriter : Imf::OStream {
    FILE *file;
    int problem = 0;
    std::vector<float> row;
    std::unique_ptr<Imf::OutputFile> output;

    explicit ExrWriter(FILE *to) : Imf::OStream("picture"), file(to) {}

    void check(bool went_well) {
        if (!went_well && !problem) problem = errno;
    }
    void write(const char bytes[], int count) override {
        check(fwrite(bytes, 1, static_cast<size_t>(count), file) == static_cast<size_t>(count));
    }
    uint64_t tellp() override { return static_cast<uint64_t>(ftell(file)); }
    void seekp(uint64_t place) override { check(!fseek(file, static_cast<long>(place), SEEK_SET)); }
};

ExrWriter *exr_begin(FILE *file, const ExrChannel *channels, int count, int width, int height) try {
    auto writer = std::make_unique<ExrWriter>(file);
    const auto stride = static_cast<size_t>(count);
    writer->row.resize(stride * static_cast<size_t>(width));
    Imf::Header header(width, height);
    header.compression() = Imf::ZIP_COMPRESSION;
    Imf::FrameBuffer buffer;
    for (size_t i = 0; i < stride; i++) {
        header.channels().insert(channels[i].name, Imf::Channel(Imf::FLOAT));
        buffer.insert(channels[i].name,
                      Imf::Slice(Imf::FLOAT, reinterpret_cast<char *>(&writer->row[i]), stride * sizeof(float), 0));
    }
    writer->output = std::make_unique<Imf::OutputFile>(*writer, header, 0);
    writer->output->setFrameBuffer(buffer);
    return writer.release();
} catch (const std::exception &) {
    return nullptr;
}

void exr_add_row(ExrWriter *writer, const float *values) try {
    std::copy_n(values, writer->row.size(), writer->row.begin());
    if (!writer->problem) writer->output->writePixels(1);
} catch (const std::exception &) {
    if (!writer->problem) writer->problem = ENOMEM;
}

int exr_end(ExrWriter *writer) {
    const std::unique_ptr<ExrWriter> owned(writer);
    writer->output.reset(); // the file is whole once it is closed
    writer->check(!fflush(writer->file));
    return writer->problem;
}
