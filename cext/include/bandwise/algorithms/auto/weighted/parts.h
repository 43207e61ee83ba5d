/* The parts of `auto` for weighted graphs. Each is explained in the Python module of its name. */
#pragma once
#include "bandwise/algorithms/auto/parts.h"
#include "bandwise/algorithms/auto/weighted/chain.h"
#include "bandwise/algorithms/auto/weighted/heat.h"
#include "bandwise/algorithms/auto/weighted/tethers.h"

/* merge. `guide` may be NULL. */

bw_merged_level bw_merge_level(bw_run *run, const bw_merged_level *level, const int32_t *guide,
                               int32_t *groups);

/* sliding. `champion` is NULL for a coarse level. */

void bw_slide_chain(bw_weighted_chain *chain, bw_heating heating, bw_champion *champion);

/* levels. `guide` may be NULL. */

typedef struct {
    int64_t sweeps;
    bool cyclic;
    const int64_t *tolerances;
} bw_group_plan;

void bw_order_by_groups(bw_run *run, const bw_merged_level *level, bw_group_plan plan,
                        const int32_t *guide, int32_t *places);

/* outline */

bw_network bw_outline_network(bw_run *run, const bw_links *heaviest);
void bw_outline_level_start(bw_run *run, const bw_links *heaviest, int32_t *labels);

/* tighten */

void bw_tighten_tethers(bw_tethers *tethers, bw_heating heating, bw_champion *champion);

/* repair */

void bw_repair_tethers(bw_tethers *tethers, int64_t steps, bw_champion *champion);

/* search. Its settings are the table of tolerances. */

void bw_weighted_search(bw_run *run, const void *settings);
