// Hashes, the repeatable random numbers made from them, and a table keyed by them.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The SplitMix64 finaliser: one to one, and every input bit reaches every output bit.
static inline uint64_t hash_mix(uint64_t seed, uint64_t value) {
    uint64_t x = (seed * 0x9e3779b97f4a7c15U) ^ (value + 0x632be59bd9b4e019U);
    x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9U;
    x = (x ^ (x >> 27)) * 0x94d049bb133111ebU;
    return x ^ (x >> 31);
}

uint64_t hash_bytes(uint64_t seed, const void *bytes, size_t size);
uint64_t hash_string(uint64_t seed, const char *string); // NULL is allowed
#define HASH(seed, value) hash_bytes(seed, &(value), sizeof(value))

// The next number of a sequence, from 0 up to but not including 1.
static inline float random_next(uint64_t *state) {
    *state = hash_mix(1, *state);
    return (float)(*state >> 40) * 0x1p-24F;
}

// Differs at every call, so that a cache never takes a new thing for a freed one at the same address.
uint64_t unique_id(void);

// Maps keys to array positions. A 64-bit hash stands in for the thing hashed.
typedef struct {
    struct IndexSlot *slots;
    size_t count;
    size_t capacity;
} Index;

bool index_find(const Index *index, uint64_t key, size_t *position);
void index_put(Index *index, uint64_t key, size_t position);
// The position that `key` has; a new key is given `position`.
size_t index_intern(Index *index, uint64_t key, size_t position);
void index_free(Index *index);
