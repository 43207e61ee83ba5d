/* The ranges of labels that a bandwidth leaves: the twin of bounds/narrowing/ranges.py. */
#pragma once
#include "bandwise/run.h"

typedef struct {
    int32_t side, vertex, margin;
} bw_change;

typedef struct {
    bw_run *run;
    int32_t n, width;
    int32_t *margins[2]; /* the least distance of each vertex from each end of the line */
    int32_t *twins[2];   /* the twin that lies just nearer to that end, or -1 */
    bw_change *trail;
    int64_t trail_size;

    bool *stale[2]; /* a neighbour's margin has grown since the vertex last looked */
    bool changed;
    int32_t *counts, *order, *next_free, *run_start, *past_full;
} bw_ranges;

bw_ranges bw_ranges_new(bw_run *run, int32_t width, const int64_t *given);
bool bw_raise_margin(bw_ranges *ranges, int32_t side, int32_t v, int32_t margin);
bool bw_narrow(bw_ranges *ranges);
void bw_undo(bw_ranges *ranges, int64_t trail_size);

BW_INLINE int32_t bw_slack(const bw_ranges *ranges, int32_t v) {
    return ranges->n - 1 - ranges->margins[0][v] - ranges->margins[1][v];
}
