/* The twin of parts/construction.py. */
#pragma once
#include "bandwise/moves/best_label.h"

typedef struct {
    int32_t *visited, *level, parity;
} bw_plan;

/* Room for constructions. */
typedef struct {
    bw_plan plan;
    bw_label_set *unused;
    int32_t *waiting;
    bw_chooser chooser;
} bw_builder;

bw_plan bw_plan_new(bw_run *run);
bw_builder bw_builder_new(bw_run *run);

void bw_random_plan(bw_run *run, bw_builder *builder, bw_plan *plan);

/* Keeps the labels under `kept` that `labels` holds, and replaces the others. */
void bw_follow_plan(bw_run *run, bw_builder *builder, const bw_plan *plan, int sweeps, int32_t kept,
                    int32_t *labels);

void bw_construct(bw_run *run, bw_builder *builder, int sweeps, int32_t *labels);
