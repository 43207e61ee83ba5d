#include "bandwise/algorithms/auto/weighted/parts.h"

enum { LEAST_REACH = 8, SINGLE_OCTAVES = 2 };

BW_INLINE int octaves_of(uint64_t bits, int most) {
    return __builtin_ctzll(bits | UINT64_C(1) << most);
}

static int32_t seam(const bw_weighted_chain *chain, int32_t low, int32_t high) {
    if (low <= 0)
        return 0;
    if (high >= chain->n)
        return chain->n;
    int32_t weakest = low;
    int64_t crossing = 0, least = 0;
    for (int32_t place = low; place < high; place++) {
        crossing += chain->pulls[place];
        if (crossing < least) {
            least = crossing;
            weakest = place + 1;
        }
    }
    return weakest;
}

static int64_t sweep(bw_weighted_chain *chain, int64_t temperature, const int64_t *tolerances,
                     int64_t reach) {
    int64_t travelled = 0;
    for (int32_t place = 0; place < chain->n; place++) {
        const uint64_t bits = bw_next(&chain->run->rng);
        const int32_t far = bw_clamp(reach << octaves_of(bits, 12), 0, chain->n);
        const int octaves = octaves_of(bits >> 12, 20) - SINGLE_OCTAVES;
        if (octaves <= 0) {
            travelled +=
                bw_slide_segment(chain, place, place + 1, far, temperature, tolerances, bits >> 32);
        } else {
            const int32_t half = bw_min(1 << octaves, 1 + chain->n / 4);
            const int32_t first = seam(chain, place + 1 - half, place);
            const int32_t end = seam(chain, place + 1, place + half);
            bw_slide_segment(chain, first, end, bw_max(far, 2 * half), temperature, tolerances,
                             bits >> 32);
        }
    }
    return travelled;
}

void bw_slide_chain(bw_weighted_chain *chain, bw_heating heating, bw_champion *champion) {
    bw_run *run = chain->run;
    int64_t reach = LEAST_REACH;
    for (int64_t i = 0; i <= heating.sweeps + heating.sweeps / 8; i++) {
        const int64_t at_stake = bw_clamp(chain->random_cost - chain->cost, 0, chain->cost);
        const int64_t temperature =
            i < heating.sweeps ? bw_temperature(heating, i, at_stake, chain->n) : 0;
        reach = LEAST_REACH + 2 * sweep(chain, temperature, heating.tolerances, reach) / chain->n;
        if (chain->cyclic)
            bw_cut_open(chain, bw_below(&run->rng, chain->n));
        if (champion && (champion->value < 0 || chain->cost < champion->value)) {
            bw_load(run, chain->at.labels, chain->cost);
            bw_challenge(run, champion, chain->at.labels, chain->cost);
        }
    }
}
