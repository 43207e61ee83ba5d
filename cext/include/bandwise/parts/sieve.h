/* Judges swaps from the spans of the two vertices, without visiting their edges.
 *
 * The two ends of a span are neighbours, so if either would be too far from the vertex's new label
 * the swap is out. If the whole span would be near enough, so would every neighbour. */
#pragma once
#include "bandwise/parts/neighbourhoods.h"

enum { BW_SIEVE_BLOCK = 64 };

/* Bit i stands for the partner with index start + i. */
typedef struct {
    uint64_t possible; /* it may cost at most the ceiling */
    uint64_t certain;  /* it does, and is not barred */
} bw_verdicts;

/* Judges `count` partners, at most a block. `certain` is filled only on request. */
bw_verdicts bw_sieve(const bw_neighbourhoods *open, int32_t start, int32_t count, bw_cost ceiling,
                     bool want_certain);
