#include "cli/slurm.h"

#include "base/file.h"
#include "cli/process.h"
#include "gallery/gallery.h"

#include <stdlib.h>

static void write_script(const SlurmRequest *request, bool shard, Text *script) {
    text_add(script, "#!/bin/sh\nexec");
    for (const char *const *word = request->command; *word; word++) {
        text_add(script, " ");
        text_shell(script, *word);
        /* Right after the command's name, where no "--" can have come yet. */
        if (shard && word == request->command + 1)
            text_format(script, " --shard \"$SLURM_ARRAY_TASK_ID/%zu\"", request->tasks);
    }
    text_add(script, "\n");
}

/* In sbatch's file names % starts a placeholder. */
static void write_log_option(const char *folder, const char *name, Text *option) {
    text_add(option, "--output=");
    for (; *folder; folder++)
        text_bytes(option, *folder == '%' ? "%%" : folder, *folder == '%' ? 2 : 1);
    text_add(option, name);
}

/* The user's options come after ours, and so win. */
static bool submit(const SlurmRequest *request, const char *logs, bool shard,
                   const char *own_option, Text *id, Error *error) {
    Text script = {0}, log = {0};
    write_script(request, shard, &script);
    write_log_option(logs, shard ? "%A_%a.log" : "%j.log", &log);
    const char *const ours[] = {"sbatch", "--parsable",
                                shard ? "--job-name=skein" : "--job-name=skein-index",
                                text_string(&log), own_option};
    const char **words =
        memory_new(COUNT_OF(ours) + request->option_count + 1, sizeof *words, error);
    bool ok = words && text_check(&script, error) && text_check(&log, error);
    if (ok) {
        memcpy(words, ours, sizeof ours);
        memcpy(words + COUNT_OF(ours), request->options, request->option_count * sizeof *words);
        ok = process_run(words, &script, id, error);
    }
    size_t digits = strspn(text_string(id), "0123456789"); /* "id;cluster" */
    ok = ok &&
         (digits > 0 || fail_system(error, "sbatch gave no job id, but '%.80s'", text_string(id)));
    if (ok) id->data[id->length = digits] = '\0';
    free(words);
    text_free(&script);
    text_free(&log);
    return ok;
}

bool slurm_submit(const Plan *plan, const SlurmRequest *request, Text *ids, Error *error) {
    Text logs = {0}, array = {0}, index = {0};
    char option[64];
    plan_path(plan, ".skein/slurm/", &logs);
    snprintf(option, sizeof option, "--array=1-%zu", request->tasks);
    bool ok = text_check(&logs, error) && index_check(plan, error) && sheets_check(plan, error) &&
              path_make_parents(logs.data, error) &&
              submit(request, logs.data, true, option, &array, error);
    /* afterany: the index job renders what a failed shard left, and lists what still fails. */
    snprintf(option, sizeof option, "--dependency=afterany:%s", text_string(&array));
    if (ok && !submit(request, logs.data, false, option, &index, error)) {
        error_prefix(error, "the shards are job %s, but the index was not submitted: ", array.data);
        ok = false;
    }
    if (ok) text_format(ids, "%s\n%s\n", array.data, index.data);
    text_free(&logs);
    text_free(&array);
    text_free(&index);
    return ok && text_check(ids, error);
}
