#include "bandwise/algorithms/auto/fences.h"

bw_fences *bw_fences_new(bw_run *run, int32_t n, int32_t first, int32_t last) {
    bw_fences *fences = BW_NEW(run, bw_fences, 1);
    *fences = (bw_fences){.first = first, .last = last};
    fences->groups = BW_NEW(run, int32_t, n);
    fences->fixed = BW_NEW(run, bool, n);
    fences->ends = BW_NEW(run, int32_t, first + last);
    return fences;
}

bw_fences *bw_contracted_fences(const bw_network *fine, const int32_t *holders, int32_t count) {
    const bw_fences *own = fine->fences;
    bw_fences *coarse = bw_fences_new(fine->run, count, own->first, own->last);
    for (int32_t v = 0; v < fine->n; v++)
        coarse->groups[holders[v]] = own->groups[v];
    for (int32_t i = 0; i < own->first + own->last; i++)
        bw_fix(coarse, i, holders[own->ends[i]]);
    return coarse;
}

void bw_gather(bw_network *net) {
    bw_run *run = net->run;
    const bw_fences *fences = net->fences;
    bw_block *mark = bw_mark(run);
    /* These two go by group, with room for BW_FREE. */
    int32_t *left = BW_NEW(run, int32_t, run->graph.n + 1) + 1;
    int32_t *places = BW_NEW(run, int32_t, run->graph.n + 1) + 1;
    int32_t *middle = BW_NEW(run, int32_t, net->n), *keys = BW_NEW(run, int32_t, net->n);
    int32_t *order = net->at.order, count = 0;
    for (int32_t rank = 0; rank < net->n; rank++)
        if (!fences->fixed[order[rank]])
            left[fences->groups[middle[count++] = order[rank]]]++;
    for (int32_t i = 0; i < count; i++) {
        const int32_t group = fences->groups[middle[i]];
        if (left[group] > 0)
            places[group] = i + 1;
        left[group] -= 2;
    }
    places[bw_opening_group(fences)] = 0;
    places[bw_closing_group(fences)] = count + 1;
    for (int32_t i = 0; i < count; i++) {
        const int32_t group = fences->groups[middle[i]];
        keys[middle[i]] = group == BW_FREE ? i + 1 : places[group];
    }
    bw_copy(order, fences->ends, fences->first);
    bw_copy(order + fences->first, bw_sorted_by_key(run, middle, count, keys, count + 2), count);
    bw_copy(order + fences->first + count, fences->ends + fences->first, fences->last);
    bw_place_in_order(net);
    bw_release(run, mark);
}

BW_INLINE int32_t group_at(const bw_network *net, int32_t rank) {
    return (uint32_t)rank < (uint32_t)net->n ? net->fences->groups[net->at.order[rank]] : BW_FREE;
}

BW_INLINE int bond(const bw_network *net, int32_t a, int32_t b) {
    const int32_t group = group_at(net, a);
    return (group != BW_FREE) & (group == group_at(net, b));
}

int32_t bw_permitted(const bw_network *net, int32_t start, int32_t count, int32_t *options,
                     int32_t found) {
    const int32_t end = start + count, lowest = net->fences->first,
                  highest = net->n - net->fences->last - count;
    const int lifting =
        bond(net, start - 1, end) - bond(net, start - 1, start) - bond(net, end - 1, end);
    int32_t kept = 1; /* staying */
    for (int32_t i = 1; i < found; i++) {
        const int32_t to = options[i] / 2, reverse = options[i] % 2;
        const int32_t left = to <= start ? to - 1 : to + count - 1,
                      right = to < start ? to : to + count;
        const int32_t head = reverse ? end - 1 : start, tail = reverse ? start : end - 1;
        const int placing = bond(net, left, head) + bond(net, tail, right) - bond(net, left, right);
        options[kept] = options[i];
        kept +=
            bw_min(start, to) >= lowest && bw_max(start, to) <= highest && lifting + placing == 0;
    }
    return kept;
}

int32_t bw_seam_from(const bw_network *net, int32_t rank) {
    while (bond(net, rank - 1, rank))
        rank++;
    return rank;
}

int32_t bw_fitted(const bw_network *net, int32_t start, int32_t count) {
    const int32_t room = net->n - net->fences->last - start;
    if (room <= 0)
        return count;
    const int32_t end = start + bw_min(count, room);
    int32_t first_seam = end, last_seam = 0;
    for (int32_t rank = start + 1; rank <= end; rank++)
        if (!bond(net, rank - 1, rank))
            first_seam = bw_min(first_seam, rank), last_seam = rank;
    if (bond(net, start - 1, start))
        return first_seam - start;
    if (last_seam || count % 2 == 0)
        return (last_seam ? last_seam : end) - start;
    return bw_min(bw_seam_from(net, end) - start, room);
}
