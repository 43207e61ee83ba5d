/* The columns of the table in auto/tuning.py, which has each constant's value and meaning. */
#pragma once
#include <stdint.h>

typedef struct {
    /* The schedule */
    int64_t tiny, small, dense_degree, dense_part, first_work, first_sweeps, quick_work,
        quick_sweeps, quick_growth, race_sweeps, opener_part, scout_stage, scout_work, most_scouts,
        scout_reach, ring_handicap, tiny_growth, small_growth, large_growth, most_splits,
        stale_cycles, near, far, long_rest;
    /* Reductions */
    int64_t piece_part, twin_shrink, dense_row;
    /* Starts and refiners */
    int64_t least_waves, most_waves, idle_waves, wave_reach, far_wave, start_work, most_starts,
        rim_searches, hope, lead, goal_cold, frozen, melt_low, melt_high, melt_lead, warm_low,
        warm_high, warm_flow_low, warm_flow_high, warm_flows, settle_low, settle_high, even_low,
        even_high, even_lead, even_promise, finish_from, finish_part, prune_part;
    /* Annealing */
    int64_t anneal_rest, anneal_most, anneal_rise, stage_sweeps, least_stages, jumps, goal_stride,
        missing_part;
    /* Multilevel */
    int64_t level_part, level_growth, level_cost, least_growth, coarsest, least_shrink,
        large_vertex, largest_group, join_degree, thin_from, thin_share, thin_degree, shape_size,
        shape_tries, shape_length, level_heat, level_cooling, level_goal, flow_from, level_flows,
        group_heat, group_cooling, group_part;
    /* Flow */
    int64_t coarse_first, coarse_last, fine_first, fine_last, momentum, momentum_gain,
        most_momentum, drive, most_push, noise, mobility, hub_forces, ramp, overstretch,
        slack_tension, flow_rest, flow_most, flow_rise, first_misses, flow_stride, coarse_misses,
        slots;
    /* Sliding */
    int64_t sweeps_per_slide, slide_heat, stir_low, stir_high, slide_cooling, frozen_part, reach,
        reach_per_member, slack, block_passes, block_degree, block_stretch, block_part;
    /* The profile */
    int64_t sloan_growth, sloan_distance, least_passes, sweeps_per_pass, most_passes, whole_passes,
        windowed, least_window, growth_low, growth_high, sweeps_per_glide, glide_low, glide_high,
        glide_cold, glide_cooling, glide_reach, glide_fronts, glide_slack, glide_margin;
    /* Repair */
    int64_t swaps_per_repair, small_repairs, large_repairs, tiny_polish, polish, repair_rest,
        repair_most, window, tabu, hub, toll_part, toll_rounds, toll_rise, free_rise, toll_halving,
        free_halving, easy_part, hard_part, stride_part;
    /* Colourings */
    int64_t easy_rung, slack_rungs, colour_work, large_colour_part, step_work, free_failures,
        brief_sweeps, few_clashes, steps_per_clash, trial_steps, hopeless, colour_halving,
        evening_passes, echo_degree;
    /* Lattices */
    int64_t lattice_work, least_lattices, most_lattices, root_work, most_roots, seeds, doubts,
        spare_cells, settling_passes;
} bw_tuning;
