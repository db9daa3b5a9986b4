// The panel's font. Users' names may be in any script, so glyphs are added from the system's fonts as they are met.
#include "app/ui/host.hpp"

#include <imgui_internal.h>
#include <stb_truetype.h>

#include <algorithm>
#include <climits>
#include <cstdlib>
#include <utility>
#include <vector>

extern "C" {
#include "app/system/fonts.h"
}

namespace {

constexpr ImWchar LATIN[] = {0x20, 0x17f, 0};

// Returns whether the file holds a font that ImGui can read. It would abort on one that it cannot.
bool add_font(const std::string &path, int face, const ImWchar *ranges, float pixels) {
    size_t size = 0;
    auto *bytes = static_cast<unsigned char *>(ImFileLoadToMemory(path.c_str(), "rb", &size));
    stbtt_fontinfo info;
    const int start = size > 64 && size < INT_MAX ? stbtt_GetFontOffsetForIndex(bytes, face) : -1;
    if (start < 0 || !stbtt_InitFont(&info, bytes, start)) {
        IM_FREE(bytes);
        return false;
    }
    ImFontAtlas &fonts = *ImGui::GetIO().Fonts;
    ImFontConfig config;
    config.FontNo = face;
    config.MergeMode = !fonts.Fonts.empty();
    config.OversampleH = 2;
    config.RasterizerMultiply = 1.15F;
    return fonts.AddFontFromMemoryTTF(bytes, (int)size, pixels, &config, ranges);
}

} // namespace

void note_characters(const char *text) {
    while (*text) {
        unsigned character = 0;
        text += std::max(ImTextCharFromUtf8(&character, text, nullptr), 1);
        if (character > LATIN[1]) host().lacks_characters |= host().rare_characters.insert((ImWchar)character).second;
    }
}

void load_font(float pixels) {
    std::vector<uint32_t> wanted = {'a'};
    wanted.insert(wanted.end(), host().rare_characters.begin(), host().rare_characters.end());
    std::vector<FontFile> files(wanted.size());
    fonts_find(wanted.data(), files.data(), wanted.size());

    std::map<std::pair<std::string, int>, std::vector<ImWchar>> ranges;
    for (size_t i = 1; i < wanted.size(); i++) {
        if (!files[i].path) continue;
        std::vector<ImWchar> &own = ranges[{files[i].path, files[i].face}];
        own.insert(own.end(), 2, (ImWchar)wanted[i]);
    }
    ImFontAtlas &fonts = *ImGui::GetIO().Fonts;
    ImFontConfig built_in;
    built_in.SizePixels = pixels;
    fonts.Clear();
    if (!files[0].path || !add_font(files[0].path, files[0].face, LATIN, pixels)) fonts.AddFontDefault(&built_in);
    for (auto &[file, own] : ranges) {
        own.push_back(0);
        add_font(file.first, file.second, own.data(), pixels);
    }
    fonts.Build(); // while the ranges live
    for (const FontFile &file : files) std::free(file.path);
    host().lacks_characters = false;
}
