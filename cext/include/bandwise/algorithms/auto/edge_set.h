/* The twin of auto/edge_set.py. An edge is named by the lower of its two arcs. */
#pragma once
#include "bandwise/algorithms/auto/network.h"

typedef struct {
    const int32_t *mates;
    int32_t *arcs, count;
    int32_t *places; /* by arc, its index in `arcs` plus 1, or 0 */
} bw_edge_set;

static inline bw_edge_set bw_edge_set_new(const bw_network *net, const int32_t *mates) {
    bw_edge_set set = {.mates = mates, .arcs = BW_NEW(net->run, int32_t, net->m)};
    set.places = BW_NEW(net->run, int32_t, 2 * net->m);
    return set;
}

BW_INLINE void bw_edge_set_clear(bw_edge_set *set) {
    while (set->count)
        set->places[set->arcs[--set->count]] = 0;
}

BW_INLINE int32_t bw_edge_set_draw(const bw_edge_set *set, bw_rng *rng) {
    return set->arcs[bw_below(rng, set->count)];
}

/* Either arc of the edge may be given. */
BW_INLINE void bw_edge_set_put(bw_edge_set *set, int32_t arc, bool member) {
    arc = bw_min(arc, set->mates[arc]);
    const int32_t place = set->places[arc];
    if (member && !place) {
        set->arcs[set->count++] = arc;
        set->places[arc] = set->count;
    } else if (!member && place) {
        const int32_t last = set->arcs[--set->count];
        set->arcs[place - 1] = last;
        set->places[last] = place;
        set->places[arc] = 0;
    }
}
