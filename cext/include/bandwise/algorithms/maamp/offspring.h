/* The twin of algorithms/maamp/offspring.py. */
#pragma once
#include "bandwise/parts/construction.h"

typedef struct {
    int32_t *labels, value;
    bw_plan plan;
} bw_individual;

/* `seen` is room for n flags. */
void bw_rebuilt_child(bw_run *run, bw_builder *builder, bool *seen, const bw_individual *parent,
                      int sweeps, int64_t mutation, bw_individual *child);

/* Fills the child only if it is no worse, and returns whether it is. The parent ends unchanged. */
bool bw_mutated_copy(bw_run *run, bw_individual *parent, bw_individual *child);
