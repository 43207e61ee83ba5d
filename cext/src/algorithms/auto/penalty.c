#include "bandwise/algorithms/auto/penalty.h"

/* Whether labels fit 16 bits, and the penalty at two vertices 32. */
static bool fits_lanes(const bw_penalty *p) {
    const int64_t two_misses = p->ring + 2 * BW_MAX_TOLL;
    if (two_misses > UINT16_MAX)
        return false;
    for (int32_t v = 0; v < p->n; v++) {
        int64_t load = 0;
        BW_ARCS (arc, p, v)
            load += bw_ceiling(p, arc);
        if (load * two_misses > INT32_MAX)
            return false;
    }
    return true;
}

bw_penalty bw_penalty_new(const bw_network *net, int64_t times, int64_t over, int64_t most) {
    bw_run *run = net->run;
    const int32_t arcs = 2 * net->m;
    bw_spend(run, 1);
    bw_penalty p = {net->n, net->ring,     net->offsets,     net->neighbours, net->at,
                    net,    bw_mates(net), bw_maximise(run), .most = most};
    p.strains = BW_NEW(run, int16_t, arcs + BW_SHORT_LANES);
    p.rests = BW_NEW(run, int16_t, arcs);
    int16_t rest_of[BW_MAX_STRENGTH + 1];
    for (int strength = 1; strength <= (net->strengths ? BW_MAX_STRENGTH : 1); strength++)
        rest_of[strength] = (int16_t)bw_max(1, strength * times / over);
    for (int32_t arc = 0; arc < arcs; arc++)
        p.strains[arc] = p.rests[arc] = rest_of[bw_or_1(net->strengths, arc)];
    p.limits = net->peaks ? BW_NEW(run, int32_t, arcs) : NULL;
    if (run->vector && fits_lanes(&p)) {
        p.far_labels = BW_NEW(run, uint16_t, arcs + BW_SHORT_LANES);
        p.short_limits = net->peaks ? BW_NEW(run, uint16_t, arcs + BW_SHORT_LANES) : NULL;
        for (int32_t arc = 0; arc < arcs; arc++)
            p.far_labels[arc] = (uint16_t)p.at.labels[p.neighbours[arc]];
    }
    return p;
}

/* The quotient, but at most `most`. Dividing doubles is several times faster than dividing 64-bit
 * integers, and with `most` in 32 bits it is off by at most 1, which is then put right. */
BW_INLINE int32_t quotient(int64_t dividend, int64_t divisor, int32_t most) {
    if (dividend >= most * divisor)
        return most;
    const int32_t guess = (int32_t)((double)dividend / (double)divisor);
    return guess - (guess * divisor > dividend) + ((guess + 1) * divisor <= dividend);
}

void bw_aim(bw_penalty *p, int64_t goal) {
    p->goal = bw_clamp(goal, 1, p->ring / 2 * p->net->heaviest_peak);
    p->limit = p->limits ? 0 : (int32_t)p->goal;
    for (int32_t arc = 0; p->limits && arc < 2 * p->net->m; arc++) {
        p->limits[arc] = bw_max(1, quotient(p->goal, p->net->peaks[arc], p->ring / 2));
        if (p->short_limits)
            p->short_limits[arc] = (uint16_t)p->limits[arc];
    }
}

int64_t bw_total_penalty(const bw_penalty *p) {
    const int32_t *labels = p->at.labels;
    int64_t twice = 0;
    for (int32_t v = 0; v < p->n; v++)
        BW_ARCS (arc, p, v) {
            const int32_t far = labels[p->neighbours[arc]];
            BW_CHECK(p->strains[arc] == p->strains[p->mates[arc]] && p->strains[arc] > 0);
            BW_CHECK(!p->far_labels || p->far_labels[arc] == far);
            twice += (int64_t)p->strains[arc] * bw_miss(p, bw_limit(p, arc), labels[v], far);
        }
    return twice / 2;
}
