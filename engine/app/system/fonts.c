// Fonts, by Fontconfig.
#include "app/system/fonts.h"

#include "app/system/paths.h"

#include <fontconfig/fontconfig.h>
#include <string.h>

static const char *text_of(const FcPattern *font, const char *property) {
    FcChar8 *text = NULL;
    return FcPatternGetString(font, property, 0, &text) == FcResultMatch ? (const char *)text : "";
}

// ImGui reads plain outlines alone: no bitmaps, colours or web fonts.
static bool is_usable(const FcPattern *font) {
    FcBool is_outline = FcFalse;
    FcBool is_colored = FcFalse;
    FcPatternGetBool(font, FC_OUTLINE, 0, &is_outline);
    FcPatternGetBool(font, FC_COLOR, 0, &is_colored);
    const char *path = text_of(font, FC_FILE);
    const char *extension = strrchr(path, '.');
    return is_outline && !is_colored && extension && strstr(".ttf.ttc.otf.otc.TTF.TTC.OTF", extension) &&
           path_is_readable(path);
}

static FontFile first_with(const FcFontSet *fonts, uint32_t character) {
    for (int i = 0; fonts && i < fonts->nfont; i++) {
        const FcPattern *font = fonts->fonts[i];
        FcCharSet *covered = NULL;
        int index = 0;
        if (FcPatternGetCharSet(font, FC_CHARSET, 0, &covered) != FcResultMatch ||
            !FcCharSetHasChar(covered, character) || !is_usable(font))
            continue;
        FcPatternGetInteger(font, FC_INDEX, 0, &index);
        return (FontFile){strdup(text_of(font, FC_FILE)), index & 0xffff}; // the upper half names a variation
    }
    return (FontFile){0};
}

void fonts_find(const uint32_t *characters, FontFile *files, size_t count) {
    FcPattern *wanted = FcNameParse((const FcChar8 *)"Inter,DejaVu Sans,Noto Sans,sans-serif:regular:roman");
    FcFontSet *fonts = NULL;
    if (wanted) {
        FcResult result = FcResultMatch;
        FcConfigSubstitute(NULL, wanted, FcMatchPattern);
        FcDefaultSubstitute(wanted);
        fonts = FcFontSort(NULL, wanted, FcFalse, NULL, &result);
        FcPatternDestroy(wanted);
    }
    for (size_t i = 0; i < count; i++) files[i] = first_with(fonts, characters[i]);
    if (fonts) FcFontSetDestroy(fonts);
}
