/* The twin of parts/levels.py. */
#pragma once
#include "bandwise/run.h"

/* Fills visited[n] and level[n]. `roots` is room for n more. */
void bw_random_levels(bw_run *run, int32_t *visited, int32_t *level, int32_t *roots);
