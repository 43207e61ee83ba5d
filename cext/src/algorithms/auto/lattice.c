#include "bandwise/algorithms/auto/parts.h"

typedef struct {
    int32_t colours, outer, reflected; /* the last is -1 for none */
    int64_t turns[BW_MAX_FACTORS], places[BW_MAX_FACTORS];
} lattice;

static lattice draw_lattice(bw_run *run, const bw_factors *factors) {
    bw_rng *rng = &run->rng;
    const int32_t count = factors->count, *sizes = factors->sizes;
    int32_t axes[BW_MAX_FACTORS];
    bw_permutation(rng, axes, count);
    if (bw_below(rng, 2))
        for (int32_t i = 1; i < count; i++)
            for (int32_t j = i; j > 0 && sizes[axes[j - 1]] < sizes[axes[j]]; j--)
                bw_exchange(axes, j - 1, j);
    lattice drawn = {.colours = 1, .outer = axes[count - 1], .reflected = -1};
    int64_t place = 1;
    for (int32_t i = 0; i < count; i++) {
        drawn.places[axes[i]] = place;
        place *= sizes[axes[i]];
    }
    if (!bw_maximise(run)) {
        if (run->host == BW_ON_RING && count > 1 && bw_below(rng, 2))
            drawn.reflected = axes[count - 2];
        return drawn;
    }
    drawn.colours = bw_below(rng, 8) ? sizes[axes[0]] : 2;
    int64_t turn = bw_below(rng, 2) ? 1 : drawn.colours / 2;
    if (bw_below(rng, 2))
        turn = drawn.colours - turn;
    for (int32_t axis = 0; axis < count; axis++)
        drawn.turns[axis] = bw_below(rng, count + 1) ? turn : drawn.colours - turn;
    return drawn;
}

/* Two stable counting sorts: by place in the mixed-radix order, then by colour. */
static void place_by(bw_network *net, const bw_factors *factors, const lattice *drawn) {
    bw_run *run = net->run;
    bw_block *mark = bw_mark(run);
    const int32_t n = net->n, count = factors->count;
    int32_t *colours = BW_NEW(run, int32_t, n), *places = BW_NEW(run, int32_t, n);
    for (int32_t v = 0; v < n; v++) {
        int64_t colour = 0, place = 0;
        for (int32_t axis = 0; axis < count; axis++) {
            const int32_t *own = factors->coordinates + (int64_t)v * count;
            bool backwards = axis == drawn->reflected && own[drawn->outer] % 2;
            int32_t coordinate = backwards ? factors->sizes[axis] - 1 - own[axis] : own[axis];
            colour += drawn->turns[axis] * coordinate;
            place += drawn->places[axis] * coordinate;
        }
        colours[v] = (int32_t)(colour % drawn->colours);
        places[v] = (int32_t)place;
    }
    bw_spend(run, n);
    bw_identity(net->at.order, n);
    bw_sort_order(net, places, factors->cells);
    bw_sort_order(net, colours, drawn->colours);
    bw_release(run, mark);
}

void bw_try_lattices(bw_network *net, bw_champion *champion) {
    const bw_tuning *tuning = net->tuning;
    bw_block *mark = bw_mark(net->run);
    bw_factors factors;
    int64_t trials = bw_clamp(tuning->lattice_work / (net->n + net->m), tuning->least_lattices,
                              tuning->most_lattices);
    for (trials *= bw_find_factors(net, &factors); trials > 0; trials--) {
        const lattice drawn = draw_lattice(net->run, &factors);
        place_by(net, &factors, &drawn);
        bw_consider(champion, net, bw_value(net));
    }
    bw_release(net->run, mark);
}
