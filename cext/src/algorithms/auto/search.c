#include "bandwise/algorithms/auto/fences.h"
#include "bandwise/algorithms/auto/parts.h"
#include "bandwise/algorithms/rcm.h"

typedef struct {
    int64_t tolerances[256];
    bw_tuning constants[3];
    int64_t recipe_count;
    bw_recipe recipes[];
} auto_settings;

BW_SEARCH(bw_auto) {
    const auto_settings *given = settings;
    const int32_t n = run->graph.n;
    const uint64_t seed = bw_next(&run->rng);
    if (run->constraints.groups)
        bw_constrained_search(run, &given->constants[run->objective], given->tolerances);
    bw_phase(run, BW_STARTS);
    int32_t *numbers = BW_NEW(run, int32_t, n), *outer = BW_NEW(run, int32_t, n);
    bw_identity(numbers, n);
    const int64_t value = bw_objective(run, numbers);
    bw_load(run, numbers, value);
    bw_offer(run, numbers, value);

    bw_rcm_labels(run, numbers);
    bw_evaluate(run, numbers);
    bw_inverse(outer, numbers, n);
    bw_network net = bw_network_of(run, numbers);
    net.tuning = &given->constants[run->objective];
    net.tolerances = given->tolerances;
    bw_view view = {outer, numbers, run->best_value};
    bw_champion elite = bw_champion_new(&net, &view);
    for (int32_t v = 0; v < n; v++)
        elite.labels[v] = run->best_labels[outer[v]];
    elite.value = run->best_value;

    bw_schedule schedule =
        bw_schedule_new(bw_rounds_new(net, elite), given->recipes, given->recipe_count, seed);
    for (;;)
        bw_advance(&schedule);
}
