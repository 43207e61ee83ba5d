/* The words of the table in auto/recipes.py. The table itself comes with the settings. */
#pragma once
#include <stdint.h>

typedef enum {
    BW_LINE,
    BW_RING,
    BW_LEVELS,
    BW_SCRATCH,
    BW_REHEAT,
    BW_POLISH,
    BW_COLOURS,
    BW_CLASSES,
    BW_LATTICE,
    BW_STARTS,
    BW_GROUPS,
    BW_RING_GROUPS,
    BW_STIR,
    BW_PLANES,
    BW_SLOAN,
    BW_PHASES
} bw_phase_name;

typedef enum { BW_OPENER, BW_RACER, BW_OTHER } bw_role;
typedef enum { BW_CYCLIC = 1, BW_SPARSE = 2, BW_ROUGH = 4 } bw_trait;

typedef enum {
    BW_FROM_ELITE,
    BW_FROM_RANDOM,
    BW_FROM_LEVELS,
    BW_FROM_LATTICE,
    BW_FROM_CLASSES,
    BW_FROM_COLOURS,
    BW_FROM_LINE,
    BW_FROM_RING,
    BW_FROM_GROUPS,
    BW_FROM_RING_GROUPS,
    BW_FROM_PLANES,
    BW_FROM_SLOAN
} bw_start_kind;

typedef enum {
    BW_BY_NONE,
    BW_BY_MELT,
    BW_BY_WARM,
    BW_BY_SETTLE,
    BW_BY_EVEN_OUT,
    BW_BY_REPAIR,
    BW_BY_SLIDE,
    BW_BY_STIR,
    BW_BY_FRONTS,
    BW_BY_GLIDE
} bw_refiner;

enum { BW_MOST_REFINERS = 2 };

typedef struct {
    int64_t objective, phase, role, needs, start, refiners[BW_MOST_REFINERS];
} bw_recipe;
