/* The twin of parts/neighbourhoods.py. The reference costs every swap and then chooses; the
 * twin pays for every swap, but costs only those that the sieve lets through. */
#pragma once
#include "bandwise/label_set.h"
#include "bandwise/moves/lifted.h"
#include "bandwise/parts/tabu_list.h"

typedef struct {
    int32_t u, v; /* v is negative for no swap */
} bw_swap_choice;

typedef struct {
    bw_embedding *embedding;
    bw_tabu_list *tabu;
    int32_t sample_size, *all_labels;
    bw_label_set *occupied; /* empty between calls */

    /* The neighbourhood that is open. */
    bw_lifted lifted;
    int32_t size;
    int32_t middle;         /* mid(u) for N1, and negative for N2 */
    int32_t *barred, stamp; /* barred[label] == stamp for u's own label and its tabu partners' */
    uint64_t *admitted;     /* a bit for each partner, from bw_admit_swaps */
} bw_neighbourhoods;

bw_neighbourhoods bw_neighbourhoods_new(bw_embedding *embedding, bw_tabu_list *tabu,
                                        int32_t sample_size);

/* The label of the partner with that index in S(u) or R(u). */
BW_INLINE int32_t bw_partner_label(const bw_neighbourhoods *open, int32_t index) {
    if (open->middle < 0)
        return open->all_labels[index];
    int32_t step = index & 1 ? (index + 1) / 2 : -(index / 2);
    return bw_wrap(open->middle + step, open->embedding->run->graph.n);
}

/* Puts in `choice` the first of u's cheapest swaps that cost at most `ceiling`, if there is one,
 * and lowers the ceiling to just under it. A tabu swap must also be cheaper than `aspiration`,
 * which may be NULL to rule them all out. */
void bw_cheapest_swap(bw_neighbourhoods *open, int32_t u, bool use_n1, const bw_cost *aspiration,
                      bw_cost *ceiling, bw_swap_choice *choice);

/* How many of u's swaps are not tabu and cost at most `ceiling`. */
int32_t bw_admit_swaps(bw_neighbourhoods *open, int32_t u, bool use_n1, bw_cost ceiling);

/* The partner in one of the swaps just admitted. */
int32_t bw_admitted_partner(const bw_neighbourhoods *open, int32_t index);
