#include "bandwise/algorithms/auto/weighted/parts.h"
#include "bandwise/ring.h"

enum { RESOLUTION = 4, WINDOW = 32, STRIDES = 4096, MAX_STRIDE = 512 };

typedef struct {
    bw_run *run;
    bw_tethers *tethers;
    bw_edge_set violated;
    bw_network pairing; /* of a network, the edge set reads only `mates` */
    int64_t *free_at, step, strained;
} state;

static void aim(state *s, int64_t value, int64_t stride) {
    const bw_links links = s->tethers->links;
    bw_tethers_aim(s->tethers, value - 1 - (int64_t)((__int128_t)value * (stride - 1) / STRIDES));
    bw_edge_set_clear(&s->violated);
    for (int32_t u = 0; u < links.n; u++) {
        bw_spend(s->run, 1);
        for (int32_t arc = links.offsets[u]; arc < links.offsets[u + 1]; arc++)
            if (u < links.neighbours[arc] && bw_overstretched(s->tethers, u, arc))
                bw_edge_set_put(&s->violated, &s->pairing, arc, true);
    }
}

static void try_swaps_towards(const state *s, bw_best_swap *best, int32_t u, int32_t arc) {
    const bw_tethers *tethers = s->tethers;
    if (s->free_at[u] > s->step)
        return;
    const int32_t n = tethers->links.n, span = bw_tether_length(tethers, u, arc);
    const int32_t from = tethers->at.labels[u];
    const int32_t far = tethers->at.labels[tethers->links.neighbours[arc]];
    const int32_t side = (far > from) == (abs(far - from) == span) ? 1 : -1;
    const int32_t room = s->run->host == BW_ON_RING ? n - 1 : side > 0 ? n - 1 - from : from;
    const int32_t count = bw_min(span + tethers->limits[arc], room), near = WINDOW / 2;
    for (int32_t i = 0; i < bw_min(count, WINDOW); i++) {
        bw_spend(s->run, 1);
        const bool drawn = count > WINDOW && i >= near;
        const int32_t distance = 1 + (drawn ? near + bw_below(&s->run->rng, count - near) : i);
        const int32_t to = bw_wrap(from + side * distance, n);
        if (to == far || s->free_at[tethers->at.order[to]] > s->step)
            continue;
        bw_consider(best, bw_tethers_swap_delta(tethers, from, to), from, to);
    }
}

static void moved(state *s, int32_t u) {
    const int32_t *offsets = s->tethers->links.offsets;
    for (int32_t arc = offsets[u]; arc < offsets[u + 1]; arc++)
        bw_edge_set_put(&s->violated, &s->pairing, arc, bw_overstretched(s->tethers, u, arc));
    s->free_at[u] = s->step + 1 + bw_below(&s->run->rng, BW_TABU_STEPS);
}

static void strain(state *s, int32_t arc) {
    const bw_links links = s->tethers->links;
    int32_t *strains = s->tethers->strains;
    const int32_t *rests = s->tethers->rests, rise = rests[arc] + strains[arc] / 8;
    strains[arc] = bw_min(strains[arc] + rise, s->tethers->max_strain);
    strains[s->tethers->mates[arc]] = strains[arc];
    if (++s->strained % links.n)
        return;
    for (int32_t u = 0; u < links.n; u++) {
        bw_spend(s->run, 1);
        for (int32_t each = links.offsets[u], end = links.offsets[u + 1]; each < end; each++)
            strains[each] = (strains[each] + rests[each]) >> 1;
    }
}

static void repair_one(state *s) {
    bw_tethers *tethers = s->tethers;
    bw_spend(s->run, 1);
    const int32_t arc = bw_edge_set_draw(&s->violated, &s->run->rng), mate = tethers->mates[arc];
    bw_best_swap best = bw_no_swap(&s->run->rng);
    try_swaps_towards(s, &best, tethers->links.neighbours[mate], arc);
    try_swaps_towards(s, &best, tethers->links.neighbours[arc], mate);
    if (best.from >= 0) {
        const int32_t u = tethers->at.order[best.from], v = tethers->at.order[best.to];
        bw_swap(&tethers->at, u, v);
        moved(s, u);
        moved(s, v);
        bw_swapped(s->run, u, v, s->violated.count);
    }
    if (best.delta == 0)
        strain(s, arc);
}

void bw_repair_tethers(bw_tethers *tethers, int64_t steps, bw_champion *champion) {
    bw_run *run = tethers->run;
    bw_block *mark = bw_mark(run);
    const int32_t n = run->graph.n;
    state s = {.run = run, .tethers = tethers, .pairing.mates = tethers->mates};
    s.violated = bw_edge_set_new(run);
    s.free_at = BW_NEW(run, int64_t, n);
    bw_tethers_relax(tethers, RESOLUTION);
    int64_t value = bw_tethers_value(tethers), stride = 1, aimed_at = 0;
    bw_challenge(run, champion, tethers->at.labels, value);
    aim(&s, value, stride);
    for (; s.step < steps && s.violated.count; s.step++) {
        repair_one(&s);
        const int64_t taken = s.step - aimed_at;
        if (!s.violated.count) {
            value = bw_tethers_value(tethers);
            bw_challenge(run, champion, tethers->at.labels, value);
            stride = taken <= n / 4 ? bw_min(2 * stride, MAX_STRIDE) : (stride + 1) / 2;
        } else if (stride > 1 && taken > 2 * n) {
            stride /= 2;
        } else {
            continue;
        }
        aimed_at = s.step;
        aim(&s, value, stride);
    }
    bw_release(run, mark);
}
