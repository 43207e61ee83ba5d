#include "bandwise/parts/tabu_list.h"

static const int TENURE_STEPS[] = {1, 2, 1, 4, 1, 2, 1, 8, 1, 2, 1, 4, 1, 2, 1};
enum { LARGEST_STEP = 8, STEP_ITERATIONS = 100, PERIOD = 15 * STEP_ITERATIONS };

bw_tabu_list bw_tabu_list_new(bw_run *run, int64_t unit, bw_rng *jitter) {
    bw_tabu_list tabu = {.unit = unit, .longest_tenure = LARGEST_STEP * unit, .jitter = jitter};
    while (tabu.log_mask < tabu.longest_tenure)
        tabu.log_mask = 2 * tabu.log_mask + 1;
    tabu.log = BW_NEW(run, bw_ban, tabu.log_mask + 1);
    tabu.latest = BW_NEW(run, int64_t, run->graph.n);
    for (int32_t v = 0; v < run->graph.n; v++)
        tabu.latest[v] = INT64_MIN;
    return tabu;
}

void bw_tabu_add(bw_tabu_list *tabu, int32_t u, int32_t v) {
    int64_t tenure = TENURE_STEPS[tabu->iteration % PERIOD / STEP_ITERATIONS] * tabu->unit;
    if (tabu->jitter)
        tenure += bw_below(tabu->jitter, tabu->unit) - tabu->unit;
    tabu->log[tabu->iteration & tabu->log_mask] =
        (bw_ban){{u, v}, {tabu->latest[u], tabu->latest[v]}, tabu->iteration + tenure};
    tabu->latest[u] = tabu->latest[v] = tabu->iteration;
}

void bw_tabu_mark(bw_tabu_list *tabu, int32_t u, const int32_t *labels, int32_t *marks,
                  int32_t mark) {
    const int64_t now = tabu->iteration, oldest = now - tabu->longest_tenure;
    for (int64_t *link = &tabu->latest[u]; *link >= oldest;) {
        bw_ban *ban = &tabu->log[*link & tabu->log_mask];
        const int side = ban->vertices[1] == u;
        if (ban->last_forbidden < now) { /* unlink it, so that no later walk meets it */
            *link = ban->previous[side];
        } else {
            marks[labels[ban->vertices[!side]]] = mark;
            link = &ban->previous[side];
        }
    }
}
