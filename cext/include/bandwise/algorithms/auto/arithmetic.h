/* The twin of auto/arithmetic.py. */
#pragma once
#include "bandwise/compiler.h"
#include <stdint.h>

enum { BW_UNIT = 256 };

BW_INLINE int64_t bw_clamp(int64_t x, int64_t low, int64_t high) {
    return x < low ? low : x > high ? high : x;
}

/* x * times / over, where the product may not fit 64 bits. */
BW_INLINE int64_t bw_scaled(int64_t x, int64_t times, int64_t over) {
    return (int64_t)((__int128_t)x * times / over);
}

static inline int64_t bw_log2(int64_t x) {
    const int exponent = 63 - __builtin_clzll((uint64_t)x);
    return (exponent - 1) * 65536 + (exponent < 16 ? x << (16 - exponent) : x >> (exponent - 16));
}

static inline int64_t bw_geometric(int64_t first, int64_t last, int64_t step, int64_t steps) {
    const int64_t log = (bw_log2(first) * (steps - step) + bw_log2(last) * step) / steps;
    return (int64_t)((__int128_t)((log & 0xFFFF) | 0x10000) << (log >> 16) >> 16);
}

static inline int64_t bw_isqrt(int64_t x) {
    int64_t root = 0;
    for (int64_t bit = INT64_C(1) << 30; bit; bit >>= 1)
        if ((root + bit) * (root + bit) <= x)
            root += bit;
    return root;
}
