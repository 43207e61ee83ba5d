/* The parts of the packing of stars and clusters: the twin of bounds/packing/. */
#pragma once
#include "bandwise/run.h"

#define BW_LENGTH_BITS 22
#define BW_UNIT_LENGTH (INT64_C(1) << BW_LENGTH_BITS)
#define BW_LONGEST_PATH (INT64_C(1) << 34)

/* Shortest paths from order[0]. order[i] hangs from order[parents[i]] by the edge edges[i]. */
typedef struct {
    int32_t size;
    int32_t *order, *parents, *edges;
} bw_path_tree;

typedef struct {
    bw_run *run;
    int64_t *lengths, *inverses; /* by edge; an inverse capacity of 0 closes the edge */
    int32_t *arc_edges;

    /* For Dijkstra's algorithm. */
    uint64_t *heap;
    int64_t *tentative, *distances; /* by vertex, and by place in the last tree */
    int32_t *from_place, *from_edge;

    /* The edges that the routing in hand uses, and how many of its paths cross each. */
    int32_t *used;
    int64_t *crossings;
    int32_t used_count;
} bw_metric;

bw_metric bw_metric_new(bw_run *run, int64_t *lengths, const int64_t *capacities);
bw_path_tree bw_path_tree_new(bw_run *run, int32_t room);
void bw_grow_tree(bw_metric *metric, int32_t root, int32_t most, bw_path_tree *tree);
int64_t bw_stretch(bw_metric *metric, int64_t needed);
void bw_shrink(bw_metric *metric, int64_t decay);
