/* The twin of parts/tournament.py. */
#pragma once
#include "bandwise/run.h"

static inline int32_t bw_binary_tournament(bw_run *run, const int64_t *values, int32_t size) {
    int32_t first = bw_below(&run->rng, size);
    int32_t second = bw_below(&run->rng, size);
    return bw_better(run, values[second], values[first]) ? second : first;
}
