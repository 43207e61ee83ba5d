/* The twin of algorithms/vns/descent.py. */
#include "bandwise/algorithms/vns/neighbourhoods.h"
#include "bandwise/moves/ejection_chain.h"
#include "bandwise/parts/construction.h"

enum { CONSTRUCTION = 0, K_MAX = 3 };

typedef struct {
    int64_t variant, width, depth, restarts, sweeps, paired;
} vns_settings;

typedef struct {
    const vns_settings *settings;
    bw_chains chains;
} chain_context;

static bool chain(bw_run *run, bw_vertex_sets *sets, int32_t v, void *context) {
    chain_context *with = context;
    return bw_try_chain(run, &with->chains, sets, v, with->settings->width, with->settings->depth);
}

static bool search(bw_run *run, bw_vertex_sets *sets, int k, chain_context *context) {
    bw_try_vertex *const neighbourhoods[K_MAX] = {bw_first_exchange, bw_slide_away, chain};
    bw_phase(run, k);
    return bw_local_search(run, sets, neighbourhoods[k - 1], context);
}

BW_SEARCH(bw_vns) {
    const vns_settings *chosen = settings;
    chain_context context = {chosen, bw_chains_new(run)};
    bw_builder builder = bw_builder_new(run);
    bw_vertex_sets sets = bw_vertex_sets_new(run);
    bw_rng seeds = bw_seeded(chosen->paired ? bw_next(&run->rng) : 0);
    for (int64_t i = 0; !chosen->restarts || i < chosen->restarts; i++) {
        bw_phase(run, CONSTRUCTION);
        if (chosen->paired)
            run->rng = bw_seeded(bw_next(&seeds));
        const int32_t *given = i == 0 ? run->initial : NULL;
        if (!given)
            bw_construct(run, &builder, chosen->sweeps, sets.labeling.labels);
        bw_vertex_sets_load(run, &sets, given ? given : sets.labeling.labels);
        if (chosen->variant) {
            search(run, &sets, chosen->variant, &context);
            continue;
        }
        for (int k = 1; k <= K_MAX;)
            k = search(run, &sets, k, &context) ? 1 : k + 1;
    }
}
