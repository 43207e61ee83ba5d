/* The twin of auto/penalty.py. */
#pragma once
#include "bandwise/algorithms/auto/network.h"

enum { BW_SHORT_LANES = 16, BW_MAX_STRAIN = 32767, BW_MAX_TOLL = 100 };

typedef struct {
    /* From the network, so that a loop's local copy holds them in registers. */
    int32_t n, ring;
    const int32_t *offsets, *neighbours;
    bw_labeling at;

    const bw_network *net;
    const int32_t *mates;
    bool repel;
    int64_t goal, most;
    int32_t toll, limit;
    int32_t *limits;          /* by arc, or NULL if each is `limit` */
    int16_t *strains, *rests; /* by arc */

    /* For the vector kernels, or NULL: by arc, the far end's label and the limit in 16 bits.
     * One load then fetches a vertex's neighbourhood, with no gather. */
    uint16_t *far_labels, *short_limits;
} bw_penalty;

bw_penalty bw_penalty_new(const bw_network *net, int64_t times, int64_t over, int64_t most);
void bw_aim(bw_penalty *penalty, int64_t goal);
/* It does not spend. */
int64_t bw_total_penalty(const bw_penalty *penalty);

BW_INLINE int32_t bw_limit(const bw_penalty *p, int32_t arc) {
    return p->limits ? p->limits[arc] : p->limit;
}

BW_INLINE int32_t bw_miss(const bw_penalty *p, int32_t limit, int32_t a, int32_t b) {
    const int32_t excess = bw_length(a, b, p->ring) - limit;
    const int32_t miss = bw_max(0, p->repel ? -excess : excess);
    return miss + (miss ? p->toll : 0);
}

BW_INLINE int32_t bw_ceiling(const bw_penalty *p, int32_t arc) {
    return (int32_t)bw_min(p->most * p->rests[arc], BW_MAX_STRAIN);
}

BW_INLINE void bw_set_strain(const bw_penalty *p, int32_t arc, int32_t strain) {
    p->strains[arc] = p->strains[p->mates[arc]] = (int16_t)strain;
}

BW_INLINE void bw_announce(const bw_penalty *p, int32_t v) {
    const uint16_t label = (uint16_t)p->at.labels[v];
    BW_ARCS (arc, p, v)
        p->far_labels[p->mates[arc]] = label;
}

BW_INLINE void bw_make_swap(bw_penalty *p, int32_t u, int32_t v) {
    bw_swap(&p->at, u, v);
    if (p->far_labels) {
        bw_announce(p, u);
        bw_announce(p, v);
    }
}

/* The change in v's penalty if it moves between two labels, trading places with the vertex there.
 * An edge to that vertex keeps its length. */
BW_INLINE int64_t bw_move_delta(const bw_penalty *p, int32_t v, int32_t from, int32_t to) {
    int64_t delta = 0;
    BW_ARCS (arc, p, v) {
        const int32_t far = p->at.labels[p->neighbours[arc]], limit = bw_limit(p, arc);
        const int32_t change = bw_miss(p, limit, to, far) - bw_miss(p, limit, from, far);
        delta += (int64_t)p->strains[arc] * (far == to ? 0 : change);
    }
    return delta;
}

BW_INLINE int64_t bw_swap_delta(const bw_penalty *p, int32_t a, int32_t b) {
    return bw_move_delta(p, p->at.order[a], a, b) + bw_move_delta(p, p->at.order[b], b, a);
}
