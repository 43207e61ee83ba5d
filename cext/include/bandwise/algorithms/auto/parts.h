/* The parts of `auto`. Each is explained in the Python module of the same name. */
#pragma once
#include "bandwise/algorithms/auto/arithmetic.h"
#include "bandwise/algorithms/auto/edge_set.h"
#include "bandwise/algorithms/auto/network.h"
#include "bandwise/ring.h"

/* champion */

typedef struct {
    int32_t *labels;
    int64_t value;         /* negative before the first challenge */
    const int32_t *outer;  /* by vertex, its number in the job's graph; NULL if that is the same */
    int32_t *outer_labels; /* with `outer`, room for a labeling */
} bw_champion;

void bw_challenge(bw_run *run, bw_champion *champion, const int32_t *labels, int64_t value);
int64_t bw_try_labels(bw_run *run, bw_champion *champion, const int32_t *labels);
/* `labels` is room for a labeling. */
void bw_try_given_orders(bw_run *run, bw_champion *champion, int32_t *labels);

BW_INLINE int32_t bw_outer(const bw_champion *champion, int32_t v) {
    return champion && champion->outer ? champion->outer[v] : v;
}

/* anneal */

typedef struct {
    int64_t sweeps, hot, cold;
    int32_t goal;
    bool steered;
} bw_cooling;

/* `champion` is NULL for a coarse network. */
void bw_anneal(bw_run *run, bw_network *net, bw_cooling cooling, const int64_t *tolerances,
               bw_champion *champion);

/* renumber */

void bw_renumber(bw_run *run, const int32_t *numbers, bw_champion *champion);

/* slide */

void bw_slide(bw_run *run, bw_network *net, bw_cooling cooling, const int64_t *tolerances,
              bw_champion *champion);

/* flow */

typedef struct {
    int64_t steps, first, last;
} bw_current;

void bw_flow(bw_run *run, bw_network *net, bw_current current);

/* weighting */

enum { BW_TABU_STEPS = 3, BW_WORST_RANK = 1 << 16 };

BW_INLINE int32_t bw_tie_rank(int32_t number, uint32_t salt) {
    return ((uint32_t)(number + 1) * salt) >> 16;
}

/* The best of the swaps seen in one step. `from` is negative while each would raise the penalty. */
typedef struct {
    int64_t delta;
    int32_t rank, from, to;
    uint32_t salt;
} bw_best_swap;

BW_INLINE bw_best_swap bw_no_swap(bw_rng *rng) {
    return (bw_best_swap){0, BW_WORST_RANK, -1, -1, (uint32_t)bw_next(rng) | 1};
}

BW_INLINE bool bw_beats(const bw_best_swap *best, int64_t delta, int32_t to) {
    return delta < best->delta ||
           (delta == best->delta && bw_tie_rank(to, best->salt) < best->rank);
}

BW_INLINE void bw_consider(bw_best_swap *best, int64_t delta, int32_t from, int32_t to) {
    if (bw_beats(best, delta, to))
        *best = (bw_best_swap){delta, bw_tie_rank(to, best->salt), from, to, best->salt};
}

void bw_weighting(bw_run *run, bw_network *net, int64_t steps, bw_champion *champion);

/* growth */

void bw_grow_colours(bw_run *run, int32_t size, int32_t *colours);

/* colouring */

enum { BW_HOPELESS = 24 };

typedef struct {
    int32_t size, gap;
} bw_palette;

typedef struct {
    bw_run *run;
    const bw_network *net;
    bw_palette palette;
    int32_t *colours;
    int64_t *weights; /* by arc */
    bw_edge_set clashes;
    int64_t *free_at, step, raises;
    int64_t *held; /* room for a sum by colour, with `gap` more at each end */
} bw_colouring;

bw_colouring bw_colouring_new(bw_run *run, const bw_network *net, bw_palette palette);
void bw_colouring_search(bw_colouring *colouring, int64_t steps);
void bw_colouring_labels(bw_colouring *colouring, int32_t *labels);
int32_t bw_heavy_clique(const bw_colouring *colouring);

/* palettes */

typedef struct {
    int32_t rung, classes, clique, failures;
} bw_ladder;

bw_ladder bw_ladder_new(int32_t colours);
bw_palette bw_ladder_start(bw_ladder *ladder, bw_run *run, const bw_network *net, int64_t sweeps,
                           int32_t *labels);
void bw_class_start(bw_ladder *ladder, bw_run *run, const bw_network *net, int64_t sweeps,
                    bw_champion *champion, int32_t *labels);

/* coarsen */

typedef struct {
    bw_graph graph;
    int32_t *strengths, *sizes;
    int32_t *groups; /* by fine vertex, its coarse vertex */
} bw_coarse;

bw_coarse bw_coarsen(bw_run *run, const bw_network *net);

/* multilevel */

typedef struct {
    int64_t sweeps;
    int32_t coarsest;
    bool on_line;
} bw_level_plan;

void bw_multilevel(bw_run *run, bw_network *net, bw_level_plan plan, const int64_t *tolerances);

/* starts */

void bw_level_start(bw_run *run, int32_t *labels, bool from_rim);
int32_t bw_count_colours(bw_run *run);

/* axes */

enum { BW_MAX_FACTORS = 24, BW_MAX_SPOKES = 256 };

typedef struct {
    enum { BW_CLIQUE, BW_ENDLESS, BW_PATH, BW_CYCLE } kind;
    int32_t size;
} bw_axis;

typedef struct {
    int32_t axis, to;
} bw_step;

typedef struct {
    int32_t root, count;
    bw_axis axes[BW_MAX_SPOKES];
    bw_step steps[BW_MAX_SPOKES]; /* to each of the root's neighbours */
} bw_frame;

/* False if the graph cannot be a product. */
bool bw_find_frame(bw_run *run, int32_t first, bw_frame *frame);

/* factors */

typedef struct {
    int32_t count, sizes[BW_MAX_FACTORS];
    int32_t cells;        /* the product of the sizes */
    int32_t *coordinates; /* `count` for each vertex */
} bw_factors;

/* False if the graph is far from any product of paths, cycles and cliques. */
bool bw_find_factors(bw_run *run, bw_factors *factors);

/* rounds */

enum { BW_TINY = 200, BW_SMALL = 2000 };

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
    BW_STARTS
} bw_recipe;

typedef enum { BW_RENUMBERING = BW_STARTS, BW_SLIDING, BW_WEIGHTING } bw_part;

typedef struct {
    bw_run *run;
    const int64_t *tolerances;
    bw_network net;
    bw_champion elite, round;
    int32_t *labels; /* room for a start */
    int64_t hope;
    bw_ladder ladder;
    int64_t without;
} bw_rounds;

int64_t bw_play(bw_rounds *rounds, bw_recipe recipe, int64_t sweeps);

/* lattice */

void bw_try_lattices(bw_run *run, bw_champion *champion);
