#include "bandwise/algorithms/auto/parts.h"

enum {
    RUNGS = 6,
    EASY = 3,
    SLACK_RUNGS = 4,
    WORK_PER_SWAP = 80,
    STEP_WORK = 32,
    FREE_FAILURES = 3,
    BRIEF = 4,
    FEW_CLASHES = 8,
    STEPS_PER_CLASH = 4
};

static const int32_t FRACTIONS[RUNGS][2] = {{1, 16}, {1, 8}, {1, 4}, {1, 3}, {1, 2}, {2, 3}};

static bw_palette palette_at(int64_t rung) {
    const int32_t part = FRACTIONS[rung % RUNGS][0], gap = FRACTIONS[rung % RUNGS][1];
    return (bw_palette){rung / RUNGS * gap + part, gap};
}

static bw_colouring colour(bw_run *run, const bw_network *net, int64_t rung, int64_t work) {
    bw_colouring colouring = bw_colouring_new(run, net, palette_at(rung));
    bw_colouring_search(&colouring, work / (STEP_WORK + colouring.palette.size));
    return colouring;
}

bw_ladder bw_ladder_new(int32_t colours) {
    return (bw_ladder){.rung = RUNGS * colours + EASY, .clique = 2, .classes = colours};
}

bw_palette bw_ladder_start(bw_ladder *ladder, bw_run *run, const bw_network *net, int64_t sweeps,
                           int32_t *labels) {
    bw_block *mark = bw_mark(run);
    const int64_t n = net->n, work = sweeps * n * WORK_PER_SWAP;
    const int64_t blocks = (n + run->best_value - 1) / run->best_value;
    ladder->rung = bw_clamp(RUNGS * blocks + EASY, 2 * RUNGS, ladder->rung);
    int64_t left = bw_below(&run->rng, 1 + ladder->failures) < FREE_FAILURES ? work : 0;
    bw_palette found = {0, 0};
    while (left > 0 && ladder->rung > RUNGS * ladder->clique) {
        bw_colouring colouring = colour(run, net, ladder->rung - 1, left);
        if (colouring.clashes.count) {
            ladder->clique = bw_max(ladder->clique, bw_heavy_clique(&colouring));
            ladder->failures++;
            break;
        }
        bw_colouring_labels(&colouring, labels);
        found = colouring.palette;
        left -= (n + colouring.step) * (STEP_WORK + found.size);
        ladder->rung--;
        ladder->failures = 0;
        bw_release(run, mark);
    }
    bw_release(run, mark);
    if (!found.size) {
        const int64_t rung = ladder->rung + bw_below(&run->rng, SLACK_RUNGS);
        bw_colouring colouring = colour(run, net, rung, work);
        bw_colouring_labels(&colouring, labels);
        found = colouring.palette;
        ladder->rung += colouring.clashes.count > 0;
        bw_release(run, mark);
    }
    return found;
}

static void mend(bw_ladder *ladder, bw_colouring *colouring, int64_t sweeps) {
    const int64_t clashes = colouring->clashes.count;
    const bool hopeless = clashes > colouring->run->graph.m / BW_HOPELESS + FEW_CLASHES;
    const int64_t efforts[] = {hopeless ? 0 : BRIEF, sweeps};
    for (int i = 0; i < (hopeless ? 1 : 2) && ladder->clique <= colouring->palette.size; i++) {
        bw_colouring_search(colouring, efforts[i] * STEPS_PER_CLASH * (clashes + 2 * FEW_CLASHES));
        if (colouring->clashes.count)
            ladder->clique = bw_max(ladder->clique, bw_heavy_clique(colouring));
    }
}

void bw_class_start(bw_ladder *ladder, bw_run *run, const bw_network *net, int64_t sweeps,
                    bw_champion *champion, int32_t *labels) {
    bw_block *mark = bw_mark(run);
    bool found = false, failed = false;
    for (int32_t size = ladder->classes; size >= ladder->clique && !failed; size--) {
        bw_colouring colouring = bw_colouring_new(run, net, (bw_palette){size, 1});
        mend(ladder, &colouring, sweeps);
        failed = colouring.clashes.count;
        if (!failed || !found) {
            bw_colouring_labels(&colouring, labels);
            bw_try_labels(run, champion, labels);
            ladder->classes = size;
            found = true;
        }
        bw_release(run, mark);
    }
    ladder->rung = bw_min(ladder->rung, RUNGS * (ladder->classes + ladder->classes / 16) + EASY);
}
