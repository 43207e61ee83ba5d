#include "bandwise/algorithms/auto/chain.h"
#include "bandwise/algorithms/auto/fences.h"
#include "bandwise/algorithms/auto/parts.h"

static const int64_t MAX_TEMPERATURE = INT64_C(1) << 58;

static int64_t temperature_of(const bw_chain *chain, bw_heating heating, int64_t sweep) {
    const bw_network *net = chain->net;
    const int64_t frozen = net->tuning->frozen;
    if (sweep >= heating.sweeps)
        return frozen;
    const int64_t random_cost =
        net->total_weight * net->span / net->n * (net->n + 1) / (net->cyclic ? 4 : 3);
    const __int128_t at_stake = bw_clamp(random_cost - chain->cost, 0, chain->cost);
    const __int128_t wanted = at_stake * BW_UNIT * heating.heat / (1000 * (int64_t)net->n);
    const int64_t hot =
        wanted > MAX_TEMPERATURE ? MAX_TEMPERATURE : bw_max((int64_t)wanted, frozen);
    return bw_geometric(hot, bw_max(frozen, hot / heating.cooling), sweep, heating.sweeps - 1);
}

/* The count, from `scale` on, after which the least weight crosses. */
static int32_t natural_count(const bw_chain *chain, int32_t start, int32_t scale) {
    const int32_t ahead =
        (int32_t)bw_min(chain->net->n - start, chain->net->tuning->block_stretch * scale);
    int32_t best = ahead;
    int64_t cut = 0, least = INT64_MAX;
    for (int32_t count = 1; count <= ahead; count++) {
        cut += chain->pulls[start + count - 1];
        if (count >= scale && cut < least)
            least = cut, best = count;
    }
    return best;
}

BW_INLINE int64_t draw_tolerance(const bw_network *net, int64_t temperature) {
    return (int64_t)((__int128_t)temperature * net->tolerances[bw_below(&net->run->rng, 256)] >>
                     16);
}

void bw_slide(bw_network *net, bw_heating heating, bw_champion *champion) {
    bw_run *run = net->run;
    const bw_tuning *tuning = net->tuning;
    bw_block *mark = bw_mark(run);
    if (net->fences)
        bw_gather(net);
    bw_chain chain = bw_chain_new(net);
    const int64_t block_period = 1 + 2 * net->m / (net->n * tuning->block_degree);
    for (int64_t sweep = 0; sweep < heating.sweeps + heating.sweeps / tuning->frozen_part;
         sweep++) {
        const int64_t temperature = temperature_of(&chain, heating, sweep);
        for (int64_t pass = 0; sweep % block_period == 0 && pass < tuning->block_passes; pass++) {
            const int32_t scale = (int32_t)bw_geometric(2, bw_max(2, net->n / tuning->block_part),
                                                        bw_below(&run->rng, 64), 63);
            for (int32_t start = net->fences ? net->fences->first
                                             : bw_index_below(&run->rng, scale),
                         count;
                 start < net->n; start += count) {
                count = natural_count(&chain, start, scale);
                count = net->fences ? bw_fitted(net, start, count) : count;
                bw_slide_block(&chain, start, count, draw_tolerance(net, temperature));
            }
        }
        for (int32_t v = 0; v < net->n; v++)
            bw_slide_block(&chain, net->at.labels[v], 1, draw_tolerance(net, temperature));
        bw_note(run, net->n, sweep, chain.cost);
        BW_CHECK(net->cyclic ? chain.cost >= bw_total(net) : chain.cost == bw_total(net));
        if (net->cyclic) {
            const int32_t turn = bw_index_below(&run->rng, net->n);
            bw_cut_open(&chain, net->fences ? net->n - bw_seam_from(net, turn) : turn);
        }
        if (champion && (champion->value < 0 || chain.cost < champion->value))
            bw_consider(champion, net, chain.cost);
    }
    bw_release(run, mark);
}
