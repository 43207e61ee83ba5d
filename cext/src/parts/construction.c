#include "bandwise/parts/construction.h"

#include "bandwise/parts/levels.h"

bw_plan bw_plan_new(bw_run *run) {
    int32_t *visited = BW_NEW(run, int32_t, run->graph.n + 1); /* for writing without a branch */
    return (bw_plan){visited, BW_NEW(run, int32_t, run->graph.n), 0};
}

bw_builder bw_builder_new(bw_run *run) {
    bw_builder builder = {.plan = bw_plan_new(run)};
    builder.unused = bw_label_set_new(run);
    builder.waiting = BW_NEW(run, int32_t, run->graph.n);
    builder.chooser = bw_chooser_new(run);
    return builder;
}

void bw_random_plan(bw_run *run, bw_builder *builder, bw_plan *plan) {
    bw_random_levels(run, plan->visited, plan->level, builder->waiting);
    plan->parity = bw_below(&run->rng, 2);
}

static bool held_back(const bw_graph *graph, const int32_t *level, const int32_t *labels,
                      int32_t v) {
    for (int32_t i = graph->offsets[v]; i < graph->offsets[v + 1]; i++) {
        int32_t w = graph->neighbours[i];
        if ((level[w] == level[v]) & (labels[w] != BW_UNLABELLED))
            return true;
    }
    return false;
}

void bw_follow_plan(bw_run *run, bw_builder *builder, const bw_plan *plan, int sweeps, int32_t kept,
                    int32_t *labels) {
    const int32_t n = run->graph.n;
    for (int32_t v = 0; v < n; v++)
        labels[v] = labels[v] < kept ? labels[v] : BW_UNLABELLED;
    int32_t *waiting = builder->waiting, waiting_count = 0, next_label = kept;
    for (int32_t i = 0; i < n; i++) {
        waiting[waiting_count] = plan->visited[i];
        waiting_count += labels[plan->visited[i]] == BW_UNLABELLED;
    }

    for (int sweep = 0; sweep < sweeps; sweep++) {
        int32_t examined = 0, left = 0;
        for (int32_t i = 0; i < waiting_count; i++) {
            const int32_t v = waiting[i];
            const bool due = (plan->level[v] & 1) == (plan->parity ^ sweep);
            examined += due;
            if (due && !held_back(&run->graph, plan->level, labels, v))
                labels[v] = next_label++;
            else
                waiting[left++] = v;
        }
        waiting_count = left;
        bw_spend(run, examined);
    }

    for (int32_t label = next_label; label < n; label++)
        bw_add_label(builder->unused, label);
    for (int32_t i = 0; i < waiting_count; i++)
        labels[waiting[i]] = bw_take_best_label(run, &builder->chooser, labels, waiting[i],
                                                builder->unused, waiting_count - i);
}

void bw_construct(bw_run *run, bw_builder *builder, int sweeps, int32_t *labels) {
    bw_random_plan(run, builder, &builder->plan);
    bw_follow_plan(run, builder, &builder->plan, sweeps, 0, labels);
}
