/* The depth-first search. */
#include "bandwise/algorithms/bnb.h"

enum { START, BRANCH };
enum { PLACED_WEIGHT = 4, FIRST_NODES = 100 };

/* A vertex, and the labels still to try for it. */
typedef struct {
    int32_t vertex;
    int32_t *next, *end;
} branch;

static int64_t trouble(const bw_partial *partial, int32_t v) {
    int64_t degree = bw_degree(&partial->run->graph, v);
    if (partial->run->objective == BW_TOTAL)
        return 1 + degree + PLACED_WEIGHT * partial->placed_around[v];
    return 1 + degree + partial->failures[v];
}

static branch first_branch(const bw_partial *partial, int32_t *labels) {
    branch first = {0, labels, labels};
    for (int32_t v = 1; v < partial->n; v++)
        if (trouble(partial, v) > trouble(partial, first.vertex))
            first.vertex = v;
    int32_t count = partial->run->host == BW_ON_LINE ? (partial->n + 1) / 2 : 1;
    for (int32_t label = 0; label < count; label++)
        *first.end++ = label;
    return first;
}

/* Lists the options of row i up to label `last`: by cost if there are costs, then by label. */
static int32_t *list_labels(const bw_partial *partial, const bw_options *options, int32_t i,
                            int32_t last, int32_t *labels) {
    const uint64_t *set = options->sets + i * partial->words;
    int32_t count = 0;
    if (!options->costs) {
        for (int32_t label = 0; label <= last; label++) {
            labels[count] = label;
            count += bw_has_label(set, label);
        }
        return labels + count;
    }
    const int64_t *costs = options->costs + i * options->size;
    for (int32_t j = 0; j < options->size && options->free_labels[j] <= last; j++) {
        if (!bw_has_label(set, options->free_labels[j]))
            continue;
        int32_t place = count++;
        for (; place && costs[labels[place - 1]] > costs[j]; place--)
            labels[place] = labels[place - 1];
        labels[place] = j;
    }
    for (int32_t place = 0; place < count; place++)
        labels[place] = options->free_labels[labels[place]];
    return labels + count;
}

/* Writes the branch's labels from `labels` on. At a dead end there are none. */
static branch next_branch(const bw_partial *partial, bw_options *options, int32_t *labels) {
    const bw_run *run = partial->run;
    bool alive = run->objective == BW_TOTAL ? bw_sum_options(partial, options)
                                            : bw_bottleneck_options(partial, options);
    if (!alive || !bw_can_match(partial, options))
        return (branch){0, labels, labels};
    int32_t tightest = 0;
    for (int32_t i = 1; i < options->size; i++)
        if (options->counts[i] * trouble(partial, options->vertices[tightest]) <
            options->counts[tightest] * trouble(partial, options->vertices[i]))
            tightest = i;
    int32_t last = run->host == BW_ON_RING && partial->depth == 1 ? partial->n / 2 : partial->n - 1;
    return (branch){options->vertices[tightest], labels,
                    list_labels(partial, options, tightest, last, labels)};
}

static bool search(bw_partial *partial, bw_options *options, branch *stack, int32_t *lists,
                   int64_t nodes) {
    bw_run *run = partial->run;
    int32_t height = 1;
    stack[0] = first_branch(partial, lists);
    while (height && nodes) {
        branch *top = &stack[height - 1];
        if (partial->depth == height)
            bw_partial_take_back(partial);
        if (top->next == top->end) {
            height--;
            continue;
        }
        bw_spend(run, 1);
        nodes--;
        int32_t label = *top->next++;
        bw_partial_place(partial, top->vertex, label);
        int64_t value = partial->values[height];
        bw_note(run, top->vertex, label, value);
        if (!bw_better(run, value, run->best_value))
            continue;
        if (height == partial->n) {
            bw_load(run, partial->labels, value);
            bw_offer(run, partial->labels, value);
            if (run->objective != BW_TOTAL)
                return false;
        } else {
            stack[height++] = next_branch(partial, options, top->end);
        }
    }
    return !height;
}

BW_SEARCH(bw_bnb) {
    const int32_t n = run->graph.n;
    /* The label lists of all branches, end to end. At depth d there are at most n - d. */
    int32_t *lists = BW_NEW(run, int32_t, n *(n + 1) / 2 + 1);
    bw_phase(run, START);
    bw_start(run, lists);
    bw_evaluate(run, lists);
    bw_phase(run, BRANCH);
    if (run->objective == BW_ENVELOPE) {
        bw_search_prefixes(run, lists);
        return;
    }
    bw_partial partial = bw_partial_new(run);
    bw_options options = bw_options_new(&partial);
    branch *stack = BW_NEW(run, branch, n);
    int64_t nodes = run->objective == BW_TOTAL ? INT64_C(1) << 62 : FIRST_NODES;
    for (int64_t best = run->best_value; !search(&partial, &options, stack, lists, nodes);
         best = run->best_value) {
        if (best == run->best_value)
            nodes += nodes / 2;
        while (partial.depth)
            bw_partial_take_back(&partial);
    }
}
