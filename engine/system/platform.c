// What base/platform.h asks for: locales, charsets and random bits.
#include "base/platform.h"

#include "base/hash.h"
#include "base/memory.h"
#include "system/clock.h"

#include <iconv.h>
#include <locale.h>
#include <sys/random.h>

void *c_locale_enter(void) {
    const locale_t c_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!c_locale) memory_exhausted();
    return uselocale(c_locale);
}

void c_locale_leave(void *previous) { freelocale(uselocale(previous)); }

bool charset_convert(const char *from, const char *to, char *bytes, size_t size, ByteSink *sink, void *context) {
    iconv_t converter = iconv_open(to, from);
    if ((intptr_t)converter == -1) return false;
    for (size_t before = size + 1; size && size < before;) {
        char block[1 << 14];
        char *end = block;
        size_t room = sizeof block;
        before = size;
        iconv(converter, &bytes, &size, &end, &room);
        sink(context, block, (int)(end - block));
    }
    iconv_close(converter);
    return size == 0;
}

uint64_t random_bits(void) {
    uint64_t id = 0;
    if (getrandom(&id, sizeof id, GRND_NONBLOCK) == sizeof id) return id;
    const double now = clock_seconds();
    return HASH(0, now);
}
