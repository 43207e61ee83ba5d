/* penalty.h's deltas, sixteen edges at a time. Only for a penalty that has `far_labels`. */
#pragma once
#include "bandwise/algorithms/auto/penalty.h"
#include "bandwise/moves/lanes.h"

#if BW_HAS_AVX2
BW_AVX2 BW_INLINE __m256i bw_load_lanes(const void *from) {
    return _mm256_loadu_si256(from);
}

BW_AVX2 BW_INLINE __m256i bw_all_lanes(int32_t x) {
    return _mm256_set1_epi16((int16_t)x);
}

BW_AVX2 BW_INLINE __m256i bw_misses(const bw_penalty *p, __m256i limits, __m256i a, __m256i b) {
    __m256i distance = _mm256_sub_epi16(_mm256_max_epu16(a, b), _mm256_min_epu16(a, b));
    __m256i length = _mm256_min_epu16(distance, _mm256_sub_epi16(bw_all_lanes(p->ring), distance));
    __m256i miss = p->repel ? _mm256_subs_epu16(limits, length) : _mm256_subs_epu16(length, limits);
    return _mm256_add_epi16(miss, _mm256_sign_epi16(bw_all_lanes(p->toll), miss));
}

/* bw_move_delta, spread over eight 32-bit sums. */
BW_AVX2 BW_INLINE __m256i bw_move_deltas(const bw_penalty *p, int32_t v, __m256i from, __m256i to) {
    static const int16_t first_lanes[2 * BW_SHORT_LANES] = {-1, -1, -1, -1, -1, -1, -1, -1,
                                                            -1, -1, -1, -1, -1, -1, -1, -1};
    __m256i sums = _mm256_setzero_si256();
    int32_t arc = p->offsets[v], end = p->offsets[v + 1];
    do {
        __m256i far = bw_load_lanes(p->far_labels + arc);
        __m256i own = bw_load_lanes(first_lanes + bw_max(0, arc + BW_SHORT_LANES - end));
        __m256i strains = _mm256_and_si256(own, bw_load_lanes(p->strains + arc));
        strains = _mm256_andnot_si256(_mm256_cmpeq_epi16(far, to), strains);
        __m256i limits = p->limits ? bw_load_lanes(p->short_limits + arc) : bw_all_lanes(p->limit);
        __m256i change =
            _mm256_sub_epi16(bw_misses(p, limits, to, far), bw_misses(p, limits, from, far));
        sums = _mm256_add_epi32(sums, _mm256_madd_epi16(change, strains));
        arc += BW_SHORT_LANES;
    } while (arc < end);
    return sums;
}

BW_AVX2 BW_INLINE int64_t bw_swap_delta_avx2(const bw_penalty *p, int32_t a, int32_t b) {
    __m256i at_a = bw_all_lanes(a), at_b = bw_all_lanes(b);
    return bw_lane_sum(_mm256_add_epi32(bw_move_deltas(p, p->at.order[a], at_a, at_b),
                                        bw_move_deltas(p, p->at.order[b], at_b, at_a)));
}
#endif
