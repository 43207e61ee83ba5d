/* The twin of parts/survival.py. */
#pragma once
#include "bandwise/labeling.h"

typedef enum { BW_PLUS, BW_COMMA, BW_ELITIST } bw_survival;

/* `size` parents, followed by room for as many children. Survival moves pointers, not labels. */
typedef struct {
    int32_t size;
    int32_t **labels;
    int64_t *values;
} bw_generation;

bw_generation bw_generation_new(bw_run *run, int32_t size);

/* Makes the survivors the parents, best first. */
void bw_survivors(const bw_run *run, bw_survival scheme, const bw_generation *generation);
