#include "render/gallery/gallery.h"

#include "base/output.h"
#include "render/gallery/works.h"

#include <stdatomic.h>
#include <stdlib.h>

#define LARGE_PIXELS 16e6

typedef struct {
    const Plan *plan;
    Shard shard;
    Outcome *outcome;
    const Work *work;
    uint32_t *wanted; /* first a flag for each job, then the list of those to render */
    size_t wanted_count;
    atomic_size_t done, failed;
    atomic_bool large;
    bool at_once; /* several works at once with a thread each, rather than one with all */
} Batch;

/* What the plan had to note was noted once, when it was checked. */
static Work job_work(const Batch *batch, size_t place) {
    const Work *whole = batch->work;
    if (batch->at_once)
        return (Work){
            .cpu = whole->cpu, .listener = whole->listener, .cancelled = whole->cancelled};
    Work part = work_part(whole, (double)place / (double)batch->wanted_count,
                          (double)(place + 1) / (double)batch->wanted_count);
    part.note = NULL;
    return part;
}

static void examine_job(void *context, size_t number, int worker) {
    (void)worker;
    Batch *batch = context;
    if (!shard_has(batch->shard, number) || work_is_cancelled(batch->work)) return;
    Job job;
    bool ok = plan_job(batch->plan, number, &job, &(Work){0}, &(Error){0});
    batch->wanted[number] = !ok || !work_is_current(batch->plan, &job);
    if (ok && (double)rect_area(job.framing.shown) > LARGE_PIXELS) batch->large = true;
    job_free(&job);
}

static void record_failure(Batch *batch, size_t number, const Job *job, const Error *error) {
    Text line = {0};
    text_format(&line, "%s: %s",
                job->name.length ? job->name.data
                : job->preset    ? job->preset
                                 : "a work",
                error->message);
    batch->outcome->failures[number] = line.failed ? NULL : line.data;
    if (line.failed) text_free(&line);
    batch->failed++;
}

static void render_job(void *context, size_t place, int worker) {
    Batch *batch = context;
    if (work_is_cancelled(batch->work)) return;
    size_t number = batch->wanted[place];
    Work work = job_work(batch, place);
    Job job;
    Error error = {0};
    if (!plan_job(batch->plan, number, &job, &work, &error) ||
        !work_render(batch->plan, &job, &work, &error))
        record_failure(batch, number, &job, &error);
    job_free(&job);
    size_t done = ++batch->done;
    if (worker == 0) work_progress(batch->work, (double)done / (double)batch->wanted_count);
}

/* Finds an unwritable folder before any work is done. */
static bool probe_folder(const Plan *plan, Error *error) {
    Text path = {0};
    Output probe = {0};
    plan_path(plan, ".skein/probe", &path);
    bool ok = text_check(&path, error) && output_open(&probe, path.data, false, error);
    output_close(&probe);
    text_free(&path);
    return ok;
}

static void render_wanted(Batch *batch) {
    const Plan *plan = batch->plan;
    Pool *pool = batch->work->pool;
    pool_run(pool, plan->count, examine_job, batch);
    for (size_t number = 0; number < plan->count; number++) {
        bool wanted = batch->wanted[number];
        if (wanted) batch->wanted[batch->wanted_count++] = (uint32_t)number;
        batch->outcome->kept += !wanted && shard_has(batch->shard, number);
    }
    /* An encoder has threads of its own, and large works side by side would need much memory. */
    batch->at_once = batch->wanted_count >= 2 * (size_t)pool_threads(pool) && !batch->large &&
                     !plan->request->video;
    pool_run(batch->at_once ? pool : NULL, batch->wanted_count, render_job, batch);
    batch->outcome->failed = batch->failed;
    batch->outcome->rendered = batch->done - batch->failed;
}

bool gallery_run(const Plan *plan, Shard shard, Outcome *outcome, const Work *work, Error *error) {
    bool whole = shard.count == 0;
    Work rendering = work_part(work, 0, whole ? 0.97 : 1);
    *outcome =
        (Outcome){.failures = memory_new(plan->count, sizeof(char *), error), .count = plan->count};
    Batch batch = {plan, shard, outcome, &rendering,
                   memory_new(plan->count, sizeof(uint32_t), error)};
    bool ok = outcome->failures && batch.wanted &&
              (!whole || (index_check(plan, error) && sheets_check(plan, error))) &&
              probe_folder(plan, error);
    if (ok) render_wanted(&batch);
    free(batch.wanted);
    if (!ok || !work_continues(work, error)) return false;
    size_t recorded = 0;
    for (size_t i = 0; i < plan->count; i++) recorded += outcome->failures[i] != NULL;
    if (recorded < outcome->failed) return fail_memory(error);
    return !whole ||
           (sheets_write(plan, outcome, work, error) && index_write(plan, outcome, work, error));
}

void outcome_free(Outcome *outcome) {
    for (size_t i = 0; outcome->failures && i < outcome->count; i++) free(outcome->failures[i]);
    free(outcome->failures);
    *outcome = (Outcome){0};
}
