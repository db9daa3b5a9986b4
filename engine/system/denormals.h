// Makes this thread's processor take denormal floats for zero. Each one can cost a hundred cycles otherwise.
#pragma once

#include <stdint.h>

#if defined(__SSE__)
#include <xmmintrin.h>

enum { FLUSH_BITS = 0x8040 }; // of MXCSR: flush to zero, and denormals are zero
static inline uint32_t float_control(void) { return _mm_getcsr(); }
static inline void set_float_control(uint32_t bits) { _mm_setcsr(bits); }
#elif defined(__aarch64__)
enum { FLUSH_BITS = 1 << 24 }; // of FPCR
static inline uint32_t float_control(void) {
    uint64_t bits = 0;
    __asm__ volatile("mrs %0, fpcr" : "=r"(bits));
    return (uint32_t)bits;
}
static inline void set_float_control(uint32_t bits) { __asm__ volatile("msr fpcr, %0" : : "r"((uint64_t)bits)); }
#else
enum { FLUSH_BITS = 0 };
static inline uint32_t float_control(void) { return 0; }
static inline void set_float_control(uint32_t bits) { (void)bits; }
#endif

// Returns the bits that it had to set. On a thread that may be the host's, hand them to denormals_restore.
static inline uint32_t denormals_flush(void) {
    const uint32_t before = float_control();
    const uint32_t missing = FLUSH_BITS & ~before;
    if (missing) set_float_control(before | missing);
    return missing;
}

static inline void denormals_restore(uint32_t were_set) {
    if (were_set) set_float_control(float_control() & ~were_set);
}
