/* The twin of auto/weighted/links.py. */
#pragma once
#include "bandwise/labeling.h"

typedef struct {
    int32_t n;
    const int32_t *offsets, *neighbours;
    const int32_t *weights; /* by arc, that is, by index into `neighbours` */
} bw_links;

bw_links bw_all_links(bw_run *run);
bw_links bw_links_from(bw_run *run, const bw_links *links, int64_t least);
bw_links bw_heaviest_links(bw_run *run, const bw_links *links);
