/* The twin of moves/envelope.py. */
#pragma once
#include "bandwise/labeling.h"

/* Row v is entries[offsets[v]..offsets[v + 1]). */
typedef struct {
    int32_t n;
    const int64_t *offsets;
    const int32_t *entries, *sizes;
} bw_pattern;

/* `sizes` is NULL if all are 1. */
bw_pattern bw_pattern_of(bw_run *run, int32_t n, const int32_t *offsets, const int32_t *neighbours,
                         const int32_t *sizes);

#define BW_EACH_IN_ROW(pattern, v, entry)                                                          \
    for (const int32_t *entry = (pattern).entries + (pattern).offsets[v],                          \
                       *entry##_end = (pattern).entries + (pattern).offsets[(v) + 1];              \
         entry < entry##_end; entry++)

/* What a slide needs of each vertex that it passes, kept by rank so that it reads in sequence. */
typedef struct {
    int32_t held, size;
    int32_t changing; /* 0 between slides */
} bw_seat;

typedef struct {
    bw_run *run;
    bw_pattern pattern;
    int32_t *order, *ranks, *holders;
    bw_seat *seats;
    int64_t value;

    /* Room to work in. */
    int32_t *rivals, *allowed;
    int64_t *deltas;
} bw_envelope;

/* It has no order until it is placed. */
bw_envelope bw_envelope_new(bw_run *run, bw_pattern pattern);
/* `order` may be the envelope's own. */
void bw_envelope_place(bw_envelope *envelope, const int32_t *order);
void bw_envelope_mirror(bw_envelope *envelope);
void bw_envelope_slide(bw_envelope *envelope, int32_t u, int64_t tolerance, int32_t reach,
                       int64_t hopeless);
