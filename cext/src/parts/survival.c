#include "bandwise/parts/survival.h"

bw_generation bw_generation_new(bw_run *run, int32_t size) {
    bw_generation generation = {
        .size = size,
        .labels = BW_NEW(run, int32_t *, 2 * size),
        .values = BW_NEW(run, int64_t, 2 * size),
    };
    for (int32_t i = 0; i < 2 * size; i++)
        generation.labels[i] = BW_NEW(run, int32_t, run->graph.n);
    return generation;
}

BW_INLINE void exchange(const bw_generation *generation, int32_t i, int32_t j) {
    int32_t *labels = generation->labels[i];
    int64_t value = generation->values[i];
    generation->labels[i] = generation->labels[j];
    generation->values[i] = generation->values[j];
    generation->labels[j] = labels;
    generation->values[j] = value;
}

/* A stable insertion sort of the parents. */
static void rank(const bw_run *run, const bw_generation *generation) {
    const int64_t *values = generation->values;
    for (int32_t next = 1; next < generation->size; next++)
        for (int32_t i = next; i > 0 && bw_better(run, values[i], values[i - 1]); i--)
            exchange(generation, i, i - 1);
}

/* An outsider displaces the last of the ranked members, and goes ahead of all that do not beat it.
 */
static void admit(const bw_run *run, const bw_generation *generation, int32_t outsider) {
    int32_t **labels = generation->labels, *newcomer = labels[outsider];
    int64_t *values = generation->values, value = values[outsider];
    int32_t place = generation->size - 1;
    labels[outsider] = labels[place];
    for (; place > 0 && !bw_better(run, values[place - 1], value); place--) {
        labels[place] = labels[place - 1];
        values[place] = values[place - 1];
    }
    labels[place] = newcomer;
    values[place] = value;
}

void bw_survivors(const bw_run *run, bw_survival scheme, const bw_generation *generation) {
    const int32_t size = generation->size;
    const int64_t *values = generation->values;
    if (scheme != BW_COMMA)
        rank(run, generation);
    if (scheme == BW_PLUS) {
        /* Backwards, so that equal children keep their order. */
        for (int32_t child = 2 * size - 1; child >= size; child--)
            if (!bw_better(run, values[size - 1], values[child]))
                admit(run, generation, child);
        return;
    }
    for (int32_t i = 0; i < size; i++)
        exchange(generation, i, size + i);
    rank(run, generation);
    const int32_t elite = size;
    if (scheme == BW_ELITIST && bw_better(run, values[elite], values[0]))
        admit(run, generation, elite);
}
