/* Runs one job in the C engine without Python: `driver SEARCH < job > report`.
 *
 * Both streams are 64-bit words in the machine's byte order; __init__.py writes and reads them. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "bandwise/api.h"

static _Noreturn void fail(const char *cause) {
    fprintf(stderr, "driver: %s\n", cause);
    exit(1);
}

static void *allocate(int64_t count, size_t size) {
    void *block = calloc((size_t)count + 1, size);
    if (!block)
        fail("out of memory");
    return block;
}

static int64_t read_word(void) {
    int64_t word;
    if (fread(&word, sizeof word, 1, stdin) != 1)
        fail("the job ends early");
    return word;
}

static void write_word(int64_t word) {
    fwrite(&word, sizeof word, 1, stdout);
}

/* An array is its length and then its entries. An empty one stands for NULL. */
static int32_t *read_indices(void) {
    const int64_t count = read_word();
    int32_t *indices = count ? allocate(count, sizeof *indices) : NULL;
    for (int64_t i = 0; i < count; i++)
        indices[i] = (int32_t)read_word();
    return indices;
}

static int64_t *read_settings(void) {
    const int64_t count = read_word();
    int64_t *settings = allocate(count, sizeof *settings);
    for (int64_t i = 0; i < count; i++)
        settings[i] = read_word();
    return settings;
}

static bw_job read_job(void) {
    bw_job job = {0};
    job.graph.n = (int32_t)read_word();
    job.graph.m = (int32_t)read_word();
    job.host = (bw_host)read_word();
    job.objective = (bw_objective_kind)read_word();
    job.seed = (uint64_t)read_word();
    job.max_evals = read_word();
    job.patience = read_word();
    job.target = read_word();
    job.vector = read_word();
    job.graph.offsets = read_indices();
    job.graph.neighbours = read_indices();
    job.graph.edges = read_indices();
    job.graph.weights = read_indices();
    job.initial = read_indices();
    job.best_labels = allocate(job.graph.n, sizeof *job.best_labels);
    return job;
}

int main(int argc, char **argv) {
    const bw_search search = argc == 2 ? (bw_search)dlsym(RTLD_DEFAULT, argv[1]) : NULL;
    if (!search)
        fail("name one of the engine's searches");
    const bw_job job = read_job();
    const int64_t *settings = read_settings();
    bw_run *run = bw_run_new(&job);
    if (!run)
        fail("out of memory");

    bw_report report;
    const clock_t started = clock();
    bw_run_execute(run, search, settings, &report);
    write_word((int64_t)(clock() - started) * 1000000 / CLOCKS_PER_SEC);
    write_word(report.ending);
    write_word(report.found);
    write_word(report.value);
    write_word(report.evaluations);
    write_word((int64_t)report.trace_hash);
    for (int i = 0; i < 4; i++)
        write_word((int64_t)report.rng_state[i]);
    for (int32_t v = 0; v < job.graph.n; v++)
        write_word(job.best_labels[v]);
    bw_run_free(run);
    return 0;
}
