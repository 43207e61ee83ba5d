#include "bandwise/algorithms/auto/weighted/tethers.h"
#include "bandwise/algorithms/auto/arithmetic.h"

enum { MAX_STRAIN = 1 << 20, WIDE_DEGREE = 24 };

bw_tethers bw_tethers_new(bw_run *run, const bw_links *links, const int32_t *labels) {
    const int32_t n = links->n, longest = bw_min(n - 1, run->ring / 2);
    bw_tethers tethers = {.run = run, .ring = run->ring, .floor = run->best_value / 2};
    tethers.max_strain = bw_clamp((INT64_C(1) << 61) / n / n, 0, MAX_STRAIN);
    tethers.at = bw_labeling_new(run);
    bw_labeling_set(&tethers.at, labels, n);
    const bw_links kept = tethers.links = bw_links_from(run, links, tethers.floor / longest + 1);
    const int32_t arcs = kept.offsets[n];
    tethers.wide = run->vector && arcs / n >= WIDE_DEGREE;
    tethers.limits = BW_NEW(run, int32_t, arcs);
    tethers.strains = BW_NEW(run, int32_t, arcs);
    tethers.rests = BW_NEW(run, int32_t, arcs);
    tethers.mates = BW_NEW(run, int32_t, arcs);
    /* Neighbour lists ascend, so the arcs into a vertex come up in the order of its own list. */
    int32_t *next = BW_NEW(run, int32_t, n);
    bw_copy(next, kept.offsets, n);
    for (int32_t u = 0; u < n; u++) {
        bw_spend(run, 1);
        for (int32_t arc = kept.offsets[u]; arc < kept.offsets[u + 1]; arc++) {
            tethers.mates[arc] = next[kept.neighbours[arc]]++;
            tethers.heaviest = bw_max(tethers.heaviest, kept.weights[arc]);
        }
    }
    return tethers;
}

/* The quotient, but at most `most`. Dividing doubles is several times faster than dividing 64-bit
 * integers, and with `most` in 32 bits it is off by at most 1, which is then put right. */
BW_INLINE int32_t quotient(int64_t dividend, int64_t divisor, int32_t most) {
    if (dividend >= most * divisor)
        return most;
    const int32_t guess = (double)dividend / (double)divisor;
    return guess - (guess * divisor > dividend) + ((guess + 1) * divisor <= dividend);
}

void bw_tethers_aim(bw_tethers *tethers, int64_t goal) {
    const bw_links links = tethers->links;
    goal = tethers->goal = goal > tethers->floor ? goal : tethers->floor;
    for (int32_t u = 0; u < links.n; u++) {
        bw_spend(tethers->run, 1);
        for (int32_t arc = links.offsets[u]; arc < links.offsets[u + 1]; arc++)
            tethers->limits[arc] = bw_max(1, quotient(goal, links.weights[arc], links.n));
    }
}

void bw_tethers_relax(bw_tethers *tethers, int64_t resolution) {
    const bw_links links = tethers->links;
    for (int32_t u = 0; u < links.n; u++) {
        bw_spend(tethers->run, 1);
        for (int32_t arc = links.offsets[u]; arc < links.offsets[u + 1]; arc++)
            tethers->strains[arc] = tethers->rests[arc] =
                1 + quotient(resolution * links.weights[arc], tethers->heaviest,
                             tethers->max_strain - 1);
    }
}

int64_t bw_tethers_value(const bw_tethers *tethers) {
    const bw_links links = tethers->links;
    int64_t value = 0;
    for (int32_t u = 0; u < links.n; u++) {
        bw_spend(tethers->run, 1);
        for (int32_t arc = links.offsets[u]; arc < links.offsets[u + 1]; arc++) {
            const int64_t cost = (int64_t)links.weights[arc] * bw_tether_length(tethers, u, arc);
            value = cost > value ? cost : value;
        }
    }
    return value >= tethers->floor ? value : bw_objective(tethers->run, tethers->at.labels);
}

BW_INLINE int64_t move_delta(const bw_tethers *tethers, int32_t from, int32_t to) {
    const int32_t v = tethers->at.order[from], ring = tethers->ring;
    int64_t delta = 0;
    for (int32_t arc = tethers->links.offsets[v]; arc < tethers->links.offsets[v + 1]; arc++) {
        const int32_t far = tethers->at.labels[tethers->links.neighbours[arc]];
        const int32_t limit = tethers->limits[arc];
        const int32_t change =
            bw_max(bw_length(to, far, ring), limit) - bw_max(bw_length(from, far, ring), limit);
        delta += (int64_t)tethers->strains[arc] * (far == to ? 0 : change);
    }
    return delta;
}

BW_AVX2 static int64_t swap_delta_avx2(const bw_tethers *tethers, int32_t a, int32_t b) {
    return move_delta(tethers, a, b) + move_delta(tethers, b, a);
}

int64_t bw_tethers_swap_delta(const bw_tethers *tethers, int32_t a, int32_t b) {
    if (tethers->wide)
        return swap_delta_avx2(tethers, a, b);
    return move_delta(tethers, a, b) + move_delta(tethers, b, a);
}
