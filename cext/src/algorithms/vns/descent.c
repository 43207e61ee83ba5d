/* The twin of algorithms/vns/descent.py. */
#include "bandwise/algorithms/vns/neighbourhoods.h"
#include "bandwise/moves/ejection_chain.h"
#include "bandwise/parts/construction.h"

enum { CONSTRUCTION = 0, K_MAX = 3 };

typedef struct {
    int64_t variant, width, depth, restarts, sweeps, paired, draw_per_search, single_pass;
} vns_settings;

typedef struct {
    const vns_settings *settings;
    bw_chains chains;
} chain_context;

static bool chain(bw_run *run, bw_vertex_sets *sets, int32_t v, void *context) {
    chain_context *with = context;
    const vns_settings *chosen = with->settings;
    if (chosen->draw_per_search)
        return bw_follow_chain(run, &with->chains, sets, v, chosen->width, chosen->depth);
    return bw_try_chain(run, &with->chains, sets, v, chosen->width, chosen->depth);
}

static bool search_chains(bw_run *run, bw_vertex_sets *sets, chain_context *context) {
    const vns_settings *chosen = context->settings;
    if (chosen->draw_per_search)
        bw_sample(&run->rng, context->chains.pool, run->graph.n, chosen->width);
    return (chosen->single_pass ? bw_one_pass : bw_local_search)(run, sets, chain, context);
}

static bool search(bw_run *run, bw_vertex_sets *sets, int k, chain_context *context) {
    bw_phase(run, k);
    if (k == K_MAX)
        return search_chains(run, sets, context);
    return bw_local_search(run, sets, k == 1 ? bw_first_exchange : bw_slide_away, NULL);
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
