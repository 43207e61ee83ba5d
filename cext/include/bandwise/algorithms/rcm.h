/* The twin of algorithms/rcm.py. */
#pragma once
#include "bandwise/run.h"

void bw_rcm_labels(bw_run *run, int32_t *labels);
