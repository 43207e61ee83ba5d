#include "bandwise/algorithms/auto/weighted/parts.h"
#include "bandwise/ring.h"

enum { RESOLUTION = 4096, SWEEPS_PER_STAGE = 4, SPANS = 16, JUMPS = 2 };

static void sweep(bw_tethers *tethers, int64_t temperature, const int64_t *tolerances,
                  const int32_t *spans) {
    bw_run *run = tethers->run;
    const bw_links links = tethers->links;
    for (int32_t a = 0; a < links.n; a++) {
        bw_spend(run, 1);
        const uint64_t bits = bw_next(&run->rng);
        const int32_t u = tethers->at.order[a];
        const int64_t degree = links.offsets[u + 1] - links.offsets[u];
        int32_t centre = a, span = spans[bits % SPANS];
        if (bits % SPANS < JUMPS && degree) {
            const int32_t arc = links.offsets[u] + ((bits >> 13 & 0x7FFFFF) * degree >> 23);
            centre = tethers->at.labels[links.neighbours[arc]];
            span = bw_min(tethers->limits[arc] + 1, links.n / 2);
        }
        const int32_t distance = 1 + ((bits >> 36) * span >> 28);
        const int32_t b = bw_wrap(bits & SPANS ? centre + distance : centre - distance, links.n);
        const int64_t delta = bw_tethers_swap_delta(tethers, a, b);
        if (delta <= bw_tolerated(temperature, tolerances, bits >> 5)) {
            const int32_t v = tethers->at.order[b];
            bw_swap(&tethers->at, u, v);
            bw_swapped(run, u, v, delta);
        }
    }
}

static int64_t strain(const bw_tethers *shared) {
    const bw_tethers tethers = *shared;
    int64_t twice = 0;
    for (int32_t u = 0; u < tethers.links.n; u++) {
        bw_spend(tethers.run, 1);
        for (int32_t arc = tethers.links.offsets[u], end = tethers.links.offsets[u + 1]; arc < end;
             arc++) {
            const int32_t now = tethers.strains[arc];
            const int32_t raised = bw_min(now + 1 + (now >> 3), tethers.max_strain);
            const int32_t eased = bw_max(now - 1 - (now >> 2), tethers.rests[arc]);
            const bool over = bw_overstretched(&tethers, u, arc);
            tethers.strains[arc] = over ? raised : eased;
            twice += over;
        }
    }
    return twice / 2;
}

void bw_tighten_tethers(bw_tethers *tethers, bw_heating heating, bw_champion *champion) {
    bw_run *run = tethers->run;
    const int32_t n = run->graph.n;
    const int64_t best = run->best_value;
    const int64_t best_in_strain = (__int128_t)RESOLUTION * best / tethers->heaviest;
    bw_tethers_relax(tethers, RESOLUTION);
    bw_tethers_aim(tethers, best - 1 - best / 16);
    for (int64_t done = 0; done < heating.sweeps; done += SWEEPS_PER_STAGE) {
        const int64_t temperature = bw_temperature(heating, done, best_in_strain, 1);
        const int32_t longest = bw_min(tethers->goal / tethers->heaviest + 16, n / 2);
        int32_t spans[SPANS];
        for (int rung = 0; rung < SPANS; rung++)
            spans[rung] = bw_geometric(bw_min(2, longest), longest, rung, SPANS - 1);
        for (int i = 0; i < SWEEPS_PER_STAGE; i++)
            sweep(tethers, temperature, heating.tolerances, spans);
        bw_challenge(run, champion, tethers->at.labels, bw_tethers_value(tethers));
        const int64_t allowed = bw_geometric(1 + n / 4, 1 + n / 50, done, heating.sweeps);
        const int64_t stride = 1 + tethers->goal / 32;
        const int64_t goal = tethers->goal + (strain(tethers) > allowed ? stride : -stride);
        bw_tethers_aim(tethers, goal < run->best_value ? goal : run->best_value - 1);
    }
}
