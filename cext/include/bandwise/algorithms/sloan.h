/* The twin of algorithms/sloan.py. */
#pragma once
#include "bandwise/moves/envelope.h"

typedef struct {
    int64_t growth_weight, distance_weight;
} bw_sloan_weights;

#define BW_SLOAN_DEFAULTS ((bw_sloan_weights){2, 1})

void bw_sloan_order(bw_run *run, bw_pattern pattern, bw_sloan_weights weights, const int32_t *roots,
                    int32_t *order);
void bw_sloan_labels(bw_run *run, bw_sloan_weights weights, int32_t *labels);
