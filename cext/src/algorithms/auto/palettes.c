#include "bandwise/algorithms/auto/parts.h"

enum { RUNGS = 6 };

static const int32_t FRACTIONS[RUNGS][2] = {{1, 16}, {1, 8}, {1, 4}, {1, 3}, {1, 2}, {2, 3}};

static bw_palette palette_at(int64_t rung) {
    const int32_t part = FRACTIONS[rung % RUNGS][0], gap = FRACTIONS[rung % RUNGS][1];
    return (bw_palette){(int32_t)(rung / RUNGS) * gap + part, gap};
}

static bw_colouring colour(const bw_network *net, int64_t rung, int64_t work) {
    bw_colouring colouring = bw_colouring_new(net, palette_at(rung));
    bw_colouring_search(&colouring, work / (net->tuning->step_work + colouring.palette.size));
    return colouring;
}

static int64_t easy_rung(const bw_network *net, int64_t colours) {
    return RUNGS * colours + net->tuning->easy_rung;
}

bw_ladder bw_ladder_new(const bw_network *net, int32_t colours) {
    return (bw_ladder){.rung = easy_rung(net, colours), .clique = 2, .classes = colours};
}

bw_palette bw_ladder_start(bw_ladder *ladder, bw_network *net, int64_t sweeps, int64_t best) {
    bw_run *run = net->run;
    bw_block *mark = bw_mark(run);
    const int64_t n = net->n, work = sweeps * n * net->tuning->colour_work;
    const int64_t blocks = (n + best - 1) / best;
    ladder->rung = bw_clamp(easy_rung(net, blocks), 2 * RUNGS, ladder->rung);
    int64_t left =
        bw_below(&run->rng, 1 + ladder->failures) < net->tuning->free_failures ? work : 0;
    bw_palette found = {0, 0};
    while (left > 0 && ladder->rung > RUNGS * ladder->clique) {
        bw_colouring colouring = colour(net, ladder->rung - 1, left);
        if (colouring.clashes.count) {
            ladder->clique = bw_max(ladder->clique, bw_strained_clique(&colouring));
            ladder->failures++;
            break;
        }
        bw_place_by_colour(&colouring, net);
        found = colouring.palette;
        left -= (n + colouring.step) * (net->tuning->step_work + found.size);
        ladder->rung--;
        ladder->failures = 0;
        bw_release(run, mark);
    }
    bw_release(run, mark);
    if (!found.size) {
        const int64_t rung = ladder->rung + bw_below(&run->rng, net->tuning->slack_rungs);
        bw_colouring colouring = colour(net, rung, work);
        bw_place_by_colour(&colouring, net);
        found = colouring.palette;
        ladder->rung += colouring.clashes.count > 0;
        bw_release(run, mark);
    }
    return found;
}

static void mend(bw_ladder *ladder, bw_colouring *colouring, int64_t sweeps) {
    const bw_tuning *tuning = colouring->net->tuning;
    const int64_t clashes = colouring->clashes.count;
    const bool hopeless = clashes > colouring->net->m / tuning->hopeless + tuning->few_clashes;
    const int64_t efforts[] = {hopeless ? 0 : tuning->brief_sweeps, sweeps};
    for (int i = 0; i < (hopeless ? 1 : 2) && ladder->clique <= colouring->palette.size; i++) {
        bw_colouring_search(colouring, efforts[i] * tuning->steps_per_clash *
                                           (clashes + 2 * tuning->few_clashes));
        if (colouring->clashes.count)
            ladder->clique = bw_max(ladder->clique, bw_strained_clique(colouring));
    }
}

void bw_class_start(bw_ladder *ladder, bw_network *net, int64_t sweeps, bw_champion *champion) {
    bw_run *run = net->run;
    bw_block *mark = bw_mark(run);
    bool found = false, failed = false;
    for (int32_t size = ladder->classes; size >= ladder->clique && !failed; size--) {
        bw_colouring colouring = bw_colouring_new(net, (bw_palette){size, 1});
        mend(ladder, &colouring, sweeps);
        failed = colouring.clashes.count;
        if (!failed || !found) {
            bw_place_by_colour(&colouring, net);
            bw_consider(champion, net, bw_value(net));
            ladder->classes = size;
            found = true;
        }
        bw_release(run, mark);
    }
    ladder->rung = bw_min(ladder->rung, easy_rung(net, ladder->classes + ladder->classes / 16));
}
