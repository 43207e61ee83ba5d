/* The twin of algorithms/vns/neighbourhoods.py. */
#pragma once
#include "bandwise/moves/vertex_sets.h"

typedef bool bw_try_vertex(bw_run *run, bw_vertex_sets *sets, int32_t v, void *context);

bool bw_local_search(bw_run *run, bw_vertex_sets *sets, bw_try_vertex *try_vertex, void *context);

bool bw_one_pass(bw_run *run, bw_vertex_sets *sets, bw_try_vertex *try_vertex, void *context);

/* These two need no context. */
bw_try_vertex bw_first_exchange, bw_slide_away;
