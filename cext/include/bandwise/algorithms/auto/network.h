/* The twin of auto/network.py: a labelled graph with edge weights, and the penalty on its edges. */
#pragma once
#include "bandwise/labeling.h"

enum {
    BW_SHORT_LANES = 16,
    BW_MAX_STRENGTH = 128,
    BW_MAX_STRAIN = 255,
    BW_MAX_WEIGHT = 1000,
    BW_MAX_TOLL = 100
};

typedef struct {
    int32_t n, ring;
    const int32_t *offsets, *neighbours;
    /* By arc, that is, by index into `neighbours`. */
    const int32_t *strengths;
    int32_t *weights;
    int32_t *mates;       /* the same edge's arc in the other direction */
    const int32_t *sizes; /* by vertex, how many of the run's vertices it stands for */
    int64_t force;
    bw_labeling at;
    bool repel;   /* edges should be long */
    int32_t toll; /* what missing the goal costs, however narrowly */
    int32_t goal; /* the length from which on an edge costs nothing */

    /* For the vector kernels, or NULL: by arc, the far end's label and the weight in 16 bits.
     * One load then fetches a vertex's neighbourhood, with no gather. */
    uint16_t *far_labels, *short_weights;
} bw_network;

/* Of `graph`, only n and the adjacency are read. Without `strengths`, each is 1. */
bw_network bw_network_new(bw_run *run, bw_graph graph, const int32_t *strengths, int32_t ring);
void bw_reset_weights(bw_network *net, int32_t factor);
int64_t bw_mean_length(const bw_network *net);
void bw_network_place(bw_network *net, const int32_t *labels);
int64_t bw_total_penalty(const bw_network *net);
void bw_steer(bw_network *net, int64_t violated, int64_t allowed, int32_t stride);

BW_INLINE int32_t bw_penalty(const bw_network *net, int32_t a, int32_t b) {
    int32_t excess = bw_length(a, b, net->ring) - net->goal;
    excess = bw_max(0, net->repel ? -excess : excess);
    return excess + (excess ? net->toll : 0);
}

BW_INLINE void bw_set_weight(bw_network *net, int32_t arc, int32_t weight) {
    net->weights[arc] = weight;
    if (net->short_weights)
        net->short_weights[arc] = weight;
}

BW_INLINE void bw_announce(const bw_network *net, int32_t v, int32_t label) {
    for (int32_t arc = net->offsets[v], end = net->offsets[v + 1]; arc < end; arc++)
        net->far_labels[net->mates[arc]] = label;
}

BW_INLINE void bw_network_swap(bw_network *net, int32_t u, int32_t v) {
    bw_swap(&net->at, u, v);
    if (net->far_labels) {
        bw_announce(net, u, net->at.labels[u]);
        bw_announce(net, v, net->at.labels[v]);
    }
}

/* The change in v's weighted penalty if it moves between two labels, trading places with the
 * vertex there. An edge to that vertex keeps its length. */
BW_INLINE int64_t bw_move_delta(const bw_network *net, int32_t v, int32_t from, int32_t to) {
    int64_t delta = 0;
    for (int32_t arc = net->offsets[v]; arc < net->offsets[v + 1]; arc++) {
        int32_t far = net->at.labels[net->neighbours[arc]];
        int32_t change = bw_penalty(net, to, far) - bw_penalty(net, from, far);
        delta += (int64_t)net->weights[arc] * (far == to ? 0 : change);
    }
    return delta;
}

BW_INLINE int64_t bw_swap_delta(const bw_network *net, int32_t a, int32_t b) {
    return bw_move_delta(net, net->at.order[a], a, b) + bw_move_delta(net, net->at.order[b], b, a);
}
