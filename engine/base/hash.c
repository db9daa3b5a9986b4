#include "base/hash.h"

#include "base/memory.h"
#include "base/platform.h"

#include <string.h>

struct IndexSlot {
    uint64_t key;
    size_t position_plus_one; // 0 marks a free slot
};

uint64_t hash_bytes(uint64_t seed, const void *bytes, size_t size) {
    uint64_t hash = hash_mix(seed, size);
    for (size_t at = 0; at < size; at += 8) {
        uint64_t word = 0;
        memcpy(&word, (const char *)bytes + at, MIN(size - at, 8));
        hash = hash_mix(hash, word);
    }
    return hash;
}

uint64_t hash_string(uint64_t seed, const char *string) {
    return string ? hash_bytes(seed, string, strlen(string)) : hash_mix(seed, UINT64_MAX);
}

// Every edit takes one, and a system call for each would be a quarter of its time.
uint64_t unique_id(void) {
    static _Thread_local uint64_t last;
    last = last ? last + 1 : random_bits();
    return hash_mix(0, last);
}

static struct IndexSlot *slot_for(const Index *index, uint64_t key) {
    size_t at = hash_mix(0, key) & (index->capacity - 1);
    while (index->slots[at].position_plus_one && index->slots[at].key != key) at = (at + 1) & (index->capacity - 1);
    return &index->slots[at];
}

static void grow(Index *index) {
    Index larger = {.count = index->count, .capacity = MAX(index->capacity * 2, 16)};
    larger.slots = allocate(larger.capacity, sizeof *larger.slots);
    for (size_t i = 0; i < index->capacity; i++)
        if (index->slots[i].position_plus_one) *slot_for(&larger, index->slots[i].key) = index->slots[i];
    free(index->slots);
    *index = larger;
}

bool index_find(const Index *index, uint64_t key, size_t *position) {
    const size_t found = index->count ? slot_for(index, key)->position_plus_one : 0;
    if (found && position) *position = found - 1;
    return found != 0;
}

void index_put(Index *index, uint64_t key, size_t position) {
    if (index->count * 2 >= index->capacity) grow(index);
    struct IndexSlot *slot = slot_for(index, key);
    index->count += !slot->position_plus_one;
    *slot = (struct IndexSlot){key, position + 1};
}

size_t index_intern(Index *index, uint64_t key, size_t position) {
    if (!index_find(index, key, &position)) index_put(index, key, position);
    return position;
}

void index_free(Index *index) {
    free(index->slots);
    *index = (Index){0};
}
