/* SFC64, the twin of rng.py.
 * C leaves the order of arguments and operands open: put each draw in its own statement. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

#include "bandwise/compiler.h"

typedef struct {
    uint64_t a, b, c, counter;
} bw_rng;

BW_INLINE uint64_t bw_next(bw_rng *rng) {
    uint64_t output = rng->a + rng->b + rng->counter++;
    rng->a = rng->b ^ (rng->b >> 11);
    rng->b = rng->c + (rng->c << 3);
    rng->c = ((rng->c << 24) | (rng->c >> 40)) + output;
    return output;
}

static inline bw_rng bw_seeded(uint64_t seed) {
    enum { WARM_UP_DRAWS = 12 };
    bw_rng rng = {seed, seed, seed, 1};
    for (int i = 0; i < WARM_UP_DRAWS; i++)
        bw_next(&rng);
    return rng;
}

BW_INLINE int64_t bw_below(bw_rng *rng, int64_t bound) {
    return (int64_t)(((__uint128_t)bw_next(rng) * (uint64_t)bound) >> 64);
}

BW_INLINE int32_t bw_index_below(bw_rng *rng, int32_t bound) {
    return (int32_t)bw_below(rng, bound);
}

BW_INLINE bool bw_chance(bw_rng *rng, int64_t threshold) {
    return (int64_t)(bw_next(rng) >> 32) < threshold;
}

BW_INLINE void bw_pair(bw_rng *rng, int32_t bound, int32_t *first, int32_t *second) {
    *first = bw_index_below(rng, bound);
    *second = bw_index_below(rng, bound - 1);
    *second += *second >= *first;
}

BW_INLINE void bw_exchange(int32_t *items, int32_t i, int32_t j) {
    int32_t item = items[i];
    items[i] = items[j];
    items[j] = item;
}

BW_INLINE void bw_shuffle(bw_rng *rng, int32_t *items, int32_t size) {
    for (int32_t i = size - 1; i > 0; i--)
        bw_exchange(items, i, bw_index_below(rng, i + 1));
}

/* Leaves the sample in pool[0..count). */
BW_INLINE void bw_sample(bw_rng *rng, int32_t *pool, int32_t size, int32_t count) {
    for (int32_t i = 0; i < count; i++)
        bw_exchange(pool, i, i + bw_index_below(rng, size - i));
}

BW_INLINE void bw_identity(int32_t *items, int32_t n) {
    for (int32_t i = 0; i < n; i++)
        items[i] = i;
}

BW_INLINE void bw_permutation(bw_rng *rng, int32_t *items, int32_t n) {
    bw_identity(items, n);
    bw_shuffle(rng, items, n);
}
