/* The life of a run: its start, its best labeling and history, and its end. */
#define _POSIX_C_SOURCE 200809L
#include "bandwise/run.h"

#include <sched.h>
#include <time.h>

/* Evaluations between two looks at the clock and reports of progress. */
enum { STRIDE = 4096, BRIEF_STRIDE = 256 };
static const double BRIEF_SECONDS = 0.02;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

bool bw_has_vector_unit(void) {
#if BW_HAS_AVX2
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2");
#else
    return false;
#endif
}

bw_run *bw_run_new(const bw_job *job) {
    bw_run *run = malloc(sizeof *run);
    if (!run)
        return NULL;
    *run = (bw_run){
        .graph = job->graph,
        .host = job->host,
        .objective = job->objective,
        .ring = job->host == BW_ON_LINE ? 2 * job->graph.n : job->graph.n,
        .vector = job->vector && bw_has_vector_unit(),
        .initial = job->initial,
        .memory = job->memory,
        .constraints = job->constraints,
        .best_labels = job->best_labels,
        .rng = bw_seeded(job->seed),
        .limit = job->max_evals,
        .stride = STRIDE,
        .cutoff = INT64_MAX,
        .review = job->review,
        .reviewer = job->reviewer,
        .max_evals = job->max_evals,
        .patience = job->patience,
        .target = job->target,
        .ending = BW_EVALUATIONS,
        .trace_complete = true,
        .trace_capacity = job->trace_capacity,
        .history_lock = ATOMIC_FLAG_INIT,
        .started = now(),
    };
    run->best_value = bw_maximise(run) ? -1 : INT64_C(1) << 62;
    return run;
}

void bw_run_free(bw_run *run) {
    free(run->words);
    free(run->history);
    free(run);
}

void bw_run_execute(bw_run *run, bw_search search, const void *settings, bw_report *report) {
    if (!setjmp(run->exit)) {
        if (run->initial) {
            int64_t value = bw_objective(run, run->initial);
            bw_load(run, run->initial, value);
            bw_offer(run, run->initial, value);
        }
        search(run, settings);
        run->ending = BW_FINISHED;
    }
    bw_release(run, NULL);
    *report = (bw_report){
        .ending = run->ending,
        .found = run->history_size > 0,
        .trace_complete = run->trace_complete,
        .value = run->best_value,
        .evaluations = run->evaluations,
        .trace_size = run->word_count,
        .rng_state = {run->rng.a, run->rng.b, run->rng.c, run->rng.counter},
        .trace_hash = run->hash,
        .trace_words = run->words,
    };
}

static void move_horizon(bw_run *run) {
    int64_t look = run->evaluations + run->stride;
    run->horizon = look < run->limit ? look : run->limit;
    atomic_store_explicit(&run->progress, run->evaluations, memory_order_release);
}

void bw_run_stop_after(bw_run *run, double seconds, bool once_built) {
    run->once_built = once_built;
    run->deadline = now() + seconds;
    run->stride = seconds <= BRIEF_SECONDS ? BRIEF_STRIDE : STRIDE;
    move_horizon(run);
}

void bw_run_stop(bw_run *run, int64_t beyond) {
    int64_t cutoff = atomic_load(&run->cutoff);
    while (beyond < cutoff && !atomic_compare_exchange_weak(&run->cutoff, &cutoff, beyond))
        continue;
}

int64_t bw_run_progress(bw_run *run) {
    return atomic_load(&run->progress);
}

void bw_end(bw_run *run, bw_ending ending) {
    run->ending = ending;
    longjmp(run->exit, 1);
}

void bw_refuse(bw_run *run, int64_t count) {
    if (run->evaluations + count > run->limit) {
        run->evaluations = run->limit;
        bw_end(run, run->ending);
    }
    int64_t cutoff = atomic_load(&run->cutoff);
    if (count && run->evaluations + count > cutoff) {
        if (run->evaluations < cutoff)
            run->evaluations = cutoff;
        bw_end(run, BW_ASKED);
    }
    bool may_stop = run->deadline > 0 && (!run->once_built || bw_run_has_built(run));
    if (count && may_stop && now() >= run->deadline)
        bw_end(run, BW_ASKED);
    move_horizon(run);
}

static void lock_history(bw_run *run) {
    /* On one core the holder cannot let go until it gets to run. */
    while (atomic_flag_test_and_set(&run->history_lock))
        sched_yield();
}

int64_t bw_run_improvements(bw_run *run, int64_t skip, bw_improvement *out, int64_t capacity) {
    int64_t count = 0;
    lock_history(run);
    for (; count < capacity && skip + count < run->history_size; count++)
        out[count] = run->history[skip + count];
    atomic_flag_clear(&run->history_lock);
    return count;
}

bool bw_run_best(bw_run *run, int32_t *labels, bw_improvement *found) {
    lock_history(run);
    bool any = run->history_size > 0;
    if (any) {
        memcpy(labels, run->best_labels, (size_t)run->graph.n * sizeof *labels);
        *found = run->history[run->history_size - 1];
    }
    atomic_flag_clear(&run->history_lock);
    return any;
}

bool bw_run_has_built(bw_run *run) {
    return atomic_load(&run->has_built);
}

static void publish_best(bw_run *run, const int32_t *labels, int64_t value) {
    bw_improvement improvement = {value, run->evaluations, now() - run->started};
    lock_history(run);
    if (run->history_size == run->history_room) {
        int64_t room = 2 * run->history_room + 64;
        bw_improvement *history = realloc(run->history, room * sizeof *history);
        if (!history) {
            atomic_flag_clear(&run->history_lock);
            bw_end(run, BW_NO_MEMORY);
        }
        run->history = history;
        run->history_room = room;
    }
    run->history[run->history_size++] = improvement;
    memcpy(run->best_labels, labels, (size_t)run->graph.n * sizeof *labels);
    atomic_flag_clear(&run->history_lock);
}

/* The twin of Budget.improved. */
static void move_limit(bw_run *run, bool reached_target) {
    int64_t stagnation = 2 * run->evaluations + run->patience;
    if (reached_target) {
        run->limit = run->evaluations;
        run->ending = BW_TARGET;
    } else if (stagnation < run->max_evals) {
        run->limit = stagnation;
        run->ending = BW_STAGNATION;
    } else {
        run->limit = run->max_evals;
        run->ending = BW_EVALUATIONS;
    }
    move_horizon(run);
}

void bw_keep_best(bw_run *run, const int32_t *labels, int64_t value) {
    run->best_value = value;
    bw_record(run, BW_BEST, bw_digest(run, labels), 0, value, NULL);
    publish_best(run, labels, value);
    bool reached = run->target >= 0 && !bw_better(run, run->target, value);
    if (run->review && (reached || run->evaluations >= run->next_review)) {
        run->next_review = run->review(run->reviewer, value, run->evaluations);
        reached = run->next_review < 0;
    }
    move_limit(run, reached);
}

int64_t bw_evaluate(bw_run *run, const int32_t *labels) {
    bw_spend(run, 1);
    int64_t value = bw_objective(run, labels);
    bw_load(run, labels, value);
    bw_offer(run, labels, value);
    return value;
}

void bw_start(bw_run *run, int32_t *labels) {
    if (run->initial)
        memcpy(labels, run->initial, (size_t)run->graph.n * sizeof *labels);
    else
        bw_permutation(&run->rng, labels, run->graph.n);
}
