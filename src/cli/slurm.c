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

/* The value of an sbatch option at `options[*at]`, which may be shortened to `least` letters or be
   given by its letter, with the value attached or next. Moves `*at` to its last word. NULL if this
   is another option. */
static const char *option_value(const SlurmRequest *request, size_t *at, const char *name,
                                size_t least, char letter) {
    const char *word = request->options[*at], *rest = NULL;
    if (word[0] != '-') return NULL;
    size_t length = word[1] == '-' ? strcspn(word + 2, "=") : 0;
    if (length >= least && strncmp(word + 2, name, length) == 0) rest = word + 2 + length;
    if (letter && word[1] == letter) rest = word + 2;
    if (!rest || *rest) return rest ? rest + (length > 0) : NULL;
    return *at + 1 < request->option_count ? request->options[++*at] : "";
}

/* The index is one job, so the user's array is for the shards only; and it must wait for them as
   well as for what the user named. Slurm cannot join "all of" to "any of" (written with ?), but the
   shards have waited for those already. */
static void index_options(const SlurmRequest *request, const char *shards, Text *wait,
                          const char **words) {
    size_t count = 0;
    const char *also = NULL;
    for (size_t at = 0; at < request->option_count; at++) {
        const char *dependency = option_value(request, &at, "dependency", 3, 'd');
        if (dependency) also = dependency;
        if (!dependency && !option_value(request, &at, "array", 2, 'a'))
            words[count++] = request->options[at];
    }
    /* afterany: the index job renders what a failed shard left, and lists what still fails. */
    text_format(wait, "--dependency=afterany:%s", shards);
    if (also && *also && !strchr(also, '?')) text_format(wait, ",%s", also);
    words[count] = text_string(wait);
}

/* Submits the shards, or given their id the index. The user's options come after ours, and so win.
 */
static bool submit(const SlurmRequest *request, const char *logs, const char *shards, Text *id,
                   Error *error) {
    Text script = {0}, log = {0}, own = {0};
    write_script(request, !shards, &script);
    write_log_option(logs, shards ? "%j.log" : "%A_%a.log", &log);
    const char *const ours[] = {"sbatch", "--parsable",
                                shards ? "--job-name=skein-index" : "--job-name=skein",
                                text_string(&log)};
    const char **words =
        memory_new(COUNT_OF(ours) + request->option_count + 2, sizeof *words, error);
    if (words) memcpy(words, ours, sizeof ours);
    if (words && shards) {
        index_options(request, shards, &own, words + COUNT_OF(ours));
    } else if (words) {
        text_format(&own, "--array=1-%zu", request->tasks);
        words[COUNT_OF(ours)] = text_string(&own);
        memcpy(words + COUNT_OF(ours) + 1, request->options, request->option_count * sizeof *words);
    }
    bool ok = words && text_check(&script, error) && text_check(&log, error) &&
              text_check(&own, error) && process_run(words, &script, id, error);
    size_t digits = strspn(text_string(id), "0123456789"); /* "id;cluster" */
    ok = ok &&
         (digits > 0 || fail_system(error, "sbatch gave no job id, but '%.80s'", text_string(id)));
    if (ok) id->data[id->length = digits] = '\0';
    free(words);
    text_free(&script);
    text_free(&log);
    text_free(&own);
    return ok;
}

static bool check_options(const SlurmRequest *request, Error *error) {
    for (size_t at = 0; at < request->option_count; at++) {
        if (option_value(request, &at, "wrap", 2, 0))
            return fail_input(error,
                              "--sbatch=--wrap would run in place of the gallery; leave it out");
    }
    return true;
}

bool slurm_submit(const Plan *plan, const SlurmRequest *request, Text *ids, Error *error) {
    Text logs = {0}, array = {0}, index = {0};
    plan_path(plan, ".skein/slurm/", &logs);
    bool ok = check_options(request, error) && text_check(&logs, error) &&
              index_check(plan, error) && sheets_check(plan, error) &&
              path_make_parents(logs.data, error) &&
              submit(request, logs.data, NULL, &array, error);
    unsetenv("SBATCH_ARRAY_INX"); /* which sbatch takes for --array */
    if (ok && !submit(request, logs.data, array.data, &index, error)) {
        error_prefix(error, "the shards are job %s, but the index was not submitted: ", array.data);
        ok = false;
    }
    if (ok) text_format(ids, "%s\n%s\n", array.data, index.data);
    text_free(&logs);
    text_free(&array);
    text_free(&index);
    return ok && text_check(ids, error);
}
