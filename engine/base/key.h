// Keys, which say what a cached result was made from, and the one way in which a pass caches.
#pragma once

#include "base/geometry.h"
#include "base/hash.h"

#include <stddef.h>
#include <string.h>

// Calls `make(result, ...)`, unless `result` was last made from the very same arguments. So the key is made from just
// what the pass is handed. Gives whether it called. The arguments are evaluated more than once.
#define CACHED(make, result, ...) (key_renew(&(result)->key, KEY(__VA_ARGS__)) && (make(result, __VA_ARGS__), true))

// A key of up to 16 values. Each is a number, a vector, a box, a string, or a pointer to a result, which has a `key`
// of its own and may be NULL. Anything else does not compile, so no padding and no address gets into a key.
#define KEY(...) key_of_parts((const uint64_t[]){KEY_EACH(__VA_ARGS__)}, KEY_COUNT(__VA_ARGS__))

// For a cache that is brought up to date in parts. Stores the key, and returns whether it is another.
static inline bool key_renew(uint64_t *stored, uint64_t key) {
    const bool is_stale = *stored != key;
    *stored = key;
    return is_stale;
}

static inline uint64_t key_of_vec4s(const vec4s *values, size_t count) {
    return hash_bytes(1, values, count * sizeof *values);
}

// ---- What KEY is made of ----

static inline uint64_t key_of_signed(long long value) { return (uint64_t)value; }
static inline uint64_t key_of_unsigned(unsigned long long value) { return value; }
static inline uint64_t key_of_float(float value) { return HASH(0, value); }
static inline uint64_t key_of_double(double value) { return HASH(0, value); }
static inline uint64_t key_of_vec3(vec3s value) { return HASH(0, value.raw); }
static inline uint64_t key_of_box(Box box) { return HASH(key_of_vec3(box.min), box.max.raw); }
static inline uint64_t key_of_string(const char *text) { return hash_string(0, text); }
static inline uint64_t key_of_no_value(const void *result) { return result != NULL; }

static inline uint64_t key_in_result(const void *result, size_t offset) {
    uint64_t key = 0;
    if (result) memcpy(&key, (const char *)result + offset, sizeof key);
    return key;
}

static inline uint64_t key_of_parts(const uint64_t *parts, size_t count) {
    uint64_t key = count;
    for (size_t i = 0; i < count; i++) key = hash_mix(key, parts[i]);
    return key;
}

typedef struct {
    uint64_t key;
} NoResult;

// clang-format off
#define KEY_TYPES(X) X(bool, unsigned) X(int, signed) X(long, signed) X(long long, signed) X(unsigned, unsigned) \
    X(unsigned long, unsigned) X(unsigned long long, unsigned) X(float, float) X(double, double) X(vec3s, vec3) \
    X(Box, box) X(const char *, string)
#define KEY_FUNCTION(Type, kind) Type: key_of_##kind,
#define KEY_NO_RESULT(Type, kind) Type: (const NoResult *)NULL,
#define KEY_RESULT(x) _Generic((x), KEY_TYPES(KEY_NO_RESULT) default: (x))
#define KEY_PART(x) _Generic((x), KEY_TYPES(KEY_FUNCTION) default: key_of_no_value)(x) + \
    key_in_result(KEY_RESULT(x), offsetof(__typeof__(*KEY_RESULT(x)), key))

#define KEY_COUNT(...) KEY_17TH(__VA_ARGS__, 16, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0)
#define KEY_17TH(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, count, ...) count
#define KEY_EACH(...) KEY_16(__VA_ARGS__, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0)
#define KEY_16(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, ...) \
    KEY_4(a, b, c, d), KEY_4(e, f, g, h), KEY_4(i, j, k, l), KEY_4(m, n, o, p)
#define KEY_4(a, b, c, d) KEY_PART(a), KEY_PART(b), KEY_PART(c), KEY_PART(d)
// clang-format on
