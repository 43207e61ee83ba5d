#include "bandwise/parts/neighbourhoods.h"

#include "bandwise/parts/sieve.h"

bw_neighbourhoods bw_neighbourhoods_new(bw_embedding *embedding, bw_tabu_list *tabu,
                                        int32_t sample_size) {
    bw_run *run = embedding->run;
    const int32_t n = run->graph.n;
    bw_neighbourhoods made = {.embedding = embedding, .tabu = tabu, .sample_size = sample_size};
    made.all_labels = BW_NEW(run, int32_t, n + BW_SIEVE_BLOCK); /* the sieve reads past the end */
    bw_identity(made.all_labels, n);
    made.occupied = bw_label_set_new(run);
    made.lifted = bw_lifted_new(embedding);
    made.barred = BW_NEW(run, int32_t, n);
    made.admitted = BW_NEW(run, uint64_t, n / BW_SIEVE_BLOCK + 1);
    return made;
}

static int32_t middle(bw_neighbourhoods *open, int32_t u) {
    const bw_graph graph = open->embedding->run->graph;
    const int32_t *labels = open->embedding->labeling.labels, n = graph.n;
    int32_t start = open->embedding->first[labels[u]];
    int32_t arc = bw_wrap(open->embedding->last[labels[u]] - start, n);
    if (2 * arc < n) /* no gap inside the span can be as wide as the one outside it */
        return bw_wrap(start + arc / 2, n);

    /* Reading the labels back from a bit set sorts them. */
    int32_t lowest = n, highest = 0;
    for (int32_t i = graph.offsets[u]; i < graph.offsets[u + 1]; i++) {
        const int32_t label = labels[graph.neighbours[i]];
        bw_add_label(open->occupied, label);
        lowest = bw_min(lowest, label);
        highest = bw_max(highest, label);
    }
    int32_t gap = 0, previous = lowest;
    for (int32_t word = lowest / 64; word <= highest / 64; word++) {
        for (uint64_t bits = open->occupied[word]; bits; bits &= bits - 1) {
            const int32_t label = 64 * word + __builtin_ctzll(bits);
            start = label - previous >= gap ? label : start;
            gap = bw_max(gap, label - previous);
            previous = label;
        }
        open->occupied[word] = 0;
    }
    if (lowest + n - highest >= gap)
        return (lowest + highest) / 2;
    return bw_wrap(start + (n - gap) / 2, n);
}

/* Lays out S(u) or R(u) and lifts u, unless it has no partners. */
static bool open_for(bw_neighbourhoods *open, int32_t u, bool use_n1) {
    bw_run *run = open->embedding->run;
    const int32_t n = run->graph.n;
    const int32_t *labels = open->embedding->labeling.labels;
    if (use_n1) {
        open->middle = middle(open, u);
        open->size = 2 * bw_length(labels[u], open->middle, n) - 1;
        if (open->size < 0)
            return false;
    } else {
        bw_rng rng = run->rng; /* a copy stays in registers */
        bw_sample(&rng, open->all_labels, n, open->sample_size);
        run->rng = rng;
        open->middle = -1;
        open->size = open->sample_size;
    }
    if (BW_UNLIKELY(open->stamp == INT32_MAX)) {
        memset(open->barred, 0, (size_t)n * sizeof *open->barred);
        open->stamp = 0;
    }
    open->barred[labels[u]] = ++open->stamp;
    bw_tabu_mark(open->tabu, u, labels, open->barred, open->stamp);
    bw_lift(&open->lifted, u);
    return true;
}

void bw_cheapest_swap(bw_neighbourhoods *open, int32_t u, bool use_n1, const bw_cost *aspiration,
                      bw_cost *ceiling, bw_swap_choice *choice) {
    if (!open_for(open, u, use_n1))
        return;
    const bw_lifted *lifted = &open->lifted;
    for (int32_t start = 0; start < open->size; start += BW_SIEVE_BLOCK) {
        const int32_t count = bw_min(BW_SIEVE_BLOCK, open->size - start);
        bw_spend(open->embedding->run, count);
        uint64_t left = bw_sieve(open, start, count, *ceiling, false).possible;
        while (left) {
            const int32_t label = bw_partner_label(open, start + __builtin_ctzll(left));
            left &= left - 1;
            const bool barred = open->barred[label] == open->stamp;
            bw_cost cost;
            if ((barred && (!aspiration || label == lifted->label)) ||
                !bw_cost_after_swap(lifted, label, *ceiling, &cost) ||
                (barred && !bw_cheaper(cost, *aspiration)))
                continue;
            *choice = (bw_swap_choice){u, open->embedding->labeling.order[label]};
            *ceiling = bw_just_under(cost);
            if (left)
                left &= bw_sieve(open, start, count, *ceiling, false).possible;
        }
    }
    bw_put_back(&open->lifted);
}

int32_t bw_admit_swaps(bw_neighbourhoods *open, int32_t u, bool use_n1, bw_cost ceiling) {
    if (!open_for(open, u, use_n1))
        return 0;
    int32_t total = 0;
    for (int32_t start = 0; start < open->size; start += BW_SIEVE_BLOCK) {
        const int32_t count = bw_min(BW_SIEVE_BLOCK, open->size - start);
        bw_spend(open->embedding->run, count);
        const bw_verdicts verdicts = bw_sieve(open, start, count, ceiling, true);
        uint64_t admitted = verdicts.certain;
        for (uint64_t left = verdicts.possible & ~admitted; left; left &= left - 1) {
            const int32_t label = bw_partner_label(open, start + __builtin_ctzll(left));
            if (open->barred[label] != open->stamp &&
                bw_cost_after_swap(&open->lifted, label, ceiling, NULL))
                admitted |= left & -left;
        }
        open->admitted[start / BW_SIEVE_BLOCK] = admitted;
        total += __builtin_popcountll(admitted);
    }
    bw_put_back(&open->lifted);
    return total;
}

int32_t bw_admitted_partner(const bw_neighbourhoods *open, int32_t index) {
    int32_t block = 0;
    while (index >= __builtin_popcountll(open->admitted[block]))
        index -= __builtin_popcountll(open->admitted[block++]);
    uint64_t bits = open->admitted[block];
    while (index--)
        bits &= bits - 1;
    const int32_t label = bw_partner_label(open, block * BW_SIEVE_BLOCK + __builtin_ctzll(bits));
    return open->embedding->labeling.order[label];
}
