/* A vertex's penalty at each label of a window, in time linear in its edges and labels.
 * An edge's penalty is made of a few straight pieces, so only their ends need noting. */
#pragma once
#include "bandwise/algorithms/auto/penalty.h"

enum { BW_MAX_RAMP_PLACES = 256 };

/* Over the places 0 to count - 1, as the changes in the sum's height at 0 and in its slope. */
typedef struct {
    int32_t count;
    int64_t heights[BW_MAX_RAMP_PLACES + 1], slopes[BW_MAX_RAMP_PLACES + 1];
} bw_ramps;

BW_INLINE void bw_add_ramp(bw_ramps *sum, int32_t first, int32_t last, int64_t height,
                           int64_t slope) {
    if (last < 0 || first >= sum->count || first > last)
        return;
    const int32_t start = bw_max(first, 0), end = bw_min(last + 1, sum->count);
    const int64_t at_zero = height - first * slope;
    sum->heights[start] += at_zero, sum->heights[end] -= at_zero;
    sum->slopes[start] += slope, sum->slopes[end] -= slope;
}

/* An edge's penalty rises and falls once on each side of its far end, which is at `place`. */
BW_INLINE void bw_add_edge_ramps(bw_ramps *sum, const bw_penalty *p, int32_t place, int32_t limit,
                                 int64_t strain) {
    const int32_t ring = p->ring, half = ring / 2;
    const int64_t least = strain * (1 + p->toll);
    for (int32_t from = place - ring; from <= place; from += ring)
        if (p->repel) {
            bw_add_ramp(sum, from + 1, from + limit - 1, least + strain * (limit - 2), -strain);
            bw_add_ramp(sum, from + ring - limit + 1, from + ring - 1, least, strain);
        } else {
            bw_add_ramp(sum, from + limit + 1, from + half, least, strain);
            bw_add_ramp(sum, from + half + 1, from + ring - limit - 1,
                        least + strain * (ring - half - limit - 2), -strain);
        }
}

/* The labels from `low` up to `high` become the places. */
BW_INLINE void bw_sum_ramps(bw_ramps *sum, const bw_penalty *p, int32_t v, int32_t low,
                            int32_t high) {
    sum->count = high - low;
    memset(sum->heights, 0, (size_t)(sum->count + 1) * sizeof *sum->heights);
    memset(sum->slopes, 0, (size_t)(sum->count + 1) * sizeof *sum->slopes);
    /* Most far ends lie where the whole window meets the goal. */
    const int32_t middle = (low + high) / 2, margin = sum->count / 2 + 1;
    BW_ARCS (arc, p, v) {
        const int32_t far = p->at.labels[p->neighbours[arc]];
        const int32_t excess = bw_length(middle, far, p->ring) - bw_limit(p, arc);
        if ((p->repel ? -excess : excess) + margin > 0)
            bw_add_edge_ramps(sum, p, far - low, bw_limit(p, arc), p->strains[arc]);
    }
}
