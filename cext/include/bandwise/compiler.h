/* The compiler features that the engine relies on (GCC and Clang). */
#pragma once
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

/* Marks a bw_search that Python may run. The build script finds and declares it. */
#define BW_SEARCH(name) void name(bw_run *run, __attribute__((unused)) const void *settings)

#define BW_INLINE static inline __attribute__((always_inline))
#define BW_UNLIKELY(condition) __builtin_expect(!!(condition), 0)

/* A BW_AVX2 function is compiled for AVX2 and may be called only where run->vector is set. */
#if defined(__x86_64__)
#define BW_HAS_AVX2 1
#define BW_AVX2 __attribute__((target("avx2,bmi,bmi2,popcnt")))
#else
#define BW_HAS_AVX2 0
#define BW_AVX2
#endif

/* An invariant, however costly to test. Only `make sanitize` defines BW_CHECKED. */
#ifndef BW_CHECKED
#define BW_CHECKED 0
#endif
#define BW_CHECK(condition)                                                                        \
    do {                                                                                           \
        if (BW_CHECKED && !(condition)) {                                                          \
            fprintf(stderr, "%s:%d: %s is false\n", __FILE__, __LINE__, #condition);               \
            abort();                                                                               \
        }                                                                                          \
    } while (0)

BW_INLINE int32_t bw_min32(int32_t a, int32_t b) {
    return a < b ? a : b;
}
BW_INLINE int32_t bw_max32(int32_t a, int32_t b) {
    return a > b ? a : b;
}
BW_INLINE int64_t bw_min64(int64_t a, int64_t b) {
    return a < b ? a : b;
}
BW_INLINE int64_t bw_max64(int64_t a, int64_t b) {
    return a > b ? a : b;
}

/* In 32 bits if both arguments fit, and else in 64, so that neither is ever narrowed. */
#define bw_min(a, b) _Generic((a) + (b), int32_t: bw_min32, default: bw_min64)(a, b)
#define bw_max(a, b) _Generic((a) + (b), int32_t: bw_max32, default: bw_max64)(a, b)
