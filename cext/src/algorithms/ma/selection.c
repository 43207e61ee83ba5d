#include "bandwise/algorithms/ma/selection.h"

#include "bandwise/parts/tournament.h"

bw_mating_pool bw_mating_pool_new(bw_run *run, int32_t population) {
    /* Stochastic selection may round every member's copies up. */
    return (bw_mating_pool){
        .members = BW_NEW(run, int32_t, 3 * population),
        .weights = BW_NEW(run, int64_t, population),
    };
}

/* Returns their total. */
static int64_t weights(const int64_t *values, int32_t population, int64_t *shares) {
    int64_t worst = values[0], total = 0;
    for (int32_t i = 1; i < population; i++)
        worst = values[i] > worst ? values[i] : worst;
    for (int32_t i = 0; i < population; i++)
        total += worst - values[i];
    for (int32_t i = 0; i < population; i++)
        shares[i] = total ? worst - values[i] : 1;
    return total ? total : population;
}

static void stochastic_selection(bw_run *run, const int64_t *values, int32_t population,
                                 bw_mating_pool *pool) {
    int64_t total = weights(values, population, pool->weights);
    for (int32_t i = 0; i < population; i++) {
        int64_t expected = 2 * population * pool->weights[i];
        int64_t copies = expected / total + (bw_below(&run->rng, total) < expected % total);
        while (copies--)
            pool->members[pool->size++] = i;
    }
}

static void roulette_selection(bw_run *run, const int64_t *values, int32_t population,
                               bw_mating_pool *pool) {
    int64_t *ends = pool->weights, total = weights(values, population, ends);
    for (int32_t i = 1; i < population; i++)
        ends[i] += ends[i - 1];
    while (pool->size < 2 * population) {
        int64_t spin = bw_below(&run->rng, total);
        int32_t section = 0;
        for (int32_t span = population; span > 1; span -= span / 2)
            section += ends[section + span / 2 - 1] <= spin ? span / 2 : 0;
        pool->members[pool->size++] = section;
    }
}

void bw_ma_select(bw_run *run, bw_ma_selection scheme, const int64_t *values, int32_t population,
                  bw_mating_pool *pool) {
    pool->size = 0;
    if (scheme == BW_STOCHASTIC)
        stochastic_selection(run, values, population, pool);
    else if (scheme == BW_ROULETTE)
        roulette_selection(run, values, population, pool);
    else
        while (pool->size < 2 * population)
            pool->members[pool->size++] = scheme == BW_RANDOM
                                              ? bw_below(&run->rng, population)
                                              : bw_binary_tournament(run, values, population);
}
