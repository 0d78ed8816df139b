/* manifest.json, and index.html, which holds the same data because a page opened from a file
   cannot fetch another. Both are streamed, a work at a time. */
#include "base/file.h"
#include "base/output.h"
#include "base/version.h"
#include "base/words.h"
#include "gallery/gallery.h"
#include "gallery/works.h"

#include <inttypes.h>

enum { MANIFEST, PAGE, FILES };

static const struct {
    const char *name, *marker; /* the marker, near the start, shows that skein made the file */
} INDEX[FILES] = {{"manifest.json", "\"generator\": \"skein\""},
                  {"index.html", "<meta name=\"generator\" content=\"skein\""}};

bool index_check(const Plan *plan, Error *error) {
    bool ok = true;
    for (int which = 0; ok && which < FILES; which++) {
        Text path = {0}, start = {0};
        plan_path(plan, INDEX[which].name, &path);
        ok = text_check(&path, error);
        if (ok && !file_is_absent_or_empty(path.data)) {
            ok = (file_load(path.data, 1024, &start, &(Error){0}) &&
                  strstr(start.data, INDEX[which].marker)) ||
                 refuse_foreign(path.data, error);
        }
        text_free(&path);
        text_free(&start);
    }
    return ok;
}

static void add_member(Text *json, const char *name, const char *value) {
    text_format(json, ", \"%s\": ", name);
    text_quoted(json, value);
}

static void describe_job(const Plan *plan, const Job *job, Text *json) {
    text_add(json, "{\"name\": ");
    text_quoted(json, job->name.data);
    add_member(json, "preset", job->recipe->name);
    add_member(json, "title", job->recipe->title);
    add_member(json, "seed", job->recipe->seed.text);
    text_add(json, ", \"sweep\": {");
    for (size_t i = 0; i < plan->request->sweep_count; i++) {
        text_add(json, i ? ", " : "");
        text_quoted(json, plan->sweeps[i].key);
        text_add(json, ": ");
        text_quoted(json, job->values[i]);
    }
    text_add(json, "}, \"traits\": {");
    for (size_t i = 0; i < job->recipe->traits.count; i++) {
        text_add(json, i ? ", " : "");
        text_quoted(json, job->recipe->traits.items[i].name);
        text_add(json, ": ");
        text_quoted(json, job->recipe->traits.items[i].option);
    }
    text_format(json, "}, \"width\": %d, \"height\": %d, \"digest\": \"%016" PRIx64 "\"",
                rect_width(job->framing.shown), rect_height(job->framing.shown), job->digest);
    add_member(json, "file", job->work.data);
    add_member(json, "thumbnail", job->thumbnail.data);
    add_member(json, "command", job->command.data);
    text_add(json, "}");
}

/* Writes the text to both files, and empties it. */
static bool flush(Output *outputs, Text *json, Error *error) {
    bool ok = text_check(json, error) &&
              output_write(&outputs[MANIFEST], json->data, json->length, error) &&
              output_write(&outputs[PAGE], json->data, json->length, error);
    text_clear(json);
    return ok;
}

static bool write_data(const Plan *plan, const Outcome *outcome, Output *outputs, const Work *work,
                       Error *error) {
    Text json = {0};
    text_format(&json, "{\n  %s,\n  \"version\": %d,\n  \"works\": [", INDEX[MANIFEST].marker,
                SKEIN_FORMAT);
    bool ok = true;
    for (size_t number = 0, listed = 0; ok && number < plan->count; number++) {
        if (outcome->failures[number]) continue;
        Job job;
        text_add(&json, listed++ ? ",\n    " : "\n    ");
        ok = plan_job(plan, number, &job, &(Work){0}, error) && work_continues(work, error);
        if (ok) describe_job(plan, &job, &json);
        ok = ok && flush(outputs, &json, error);
        job_free(&job);
    }
    text_add(&json, "\n  ],\n  \"failed\": [");
    for (size_t number = 0, listed = 0; number < plan->count; number++) {
        if (!outcome->failures[number]) continue;
        text_add(&json, listed++ ? ",\n    " : "\n    ");
        text_quoted(&json, outcome->failures[number]);
    }
    text_add(&json, "],\n  \"sheets\": [");
    for (size_t page = 0; page < sheets_count(plan); page++) {
        text_add(&json, page ? ", \"" : "\"");
        sheets_name(page, &json);
        text_add(&json, "\"");
    }
    text_add(&json, "]\n}\n");
    ok = ok && flush(outputs, &json, error);
    text_free(&json);
    return ok;
}

/* The page's scripts become one, so the lines by which they import each other are left out. */
static bool write_part(Output *page, const Asset *part, Error *error) {
    size_t length;
    for (const char *line = part->data; *line; line += length) {
        length = strcspn(line, "\n");
        length += line[length] == '\n';
        if (!words_start(line, "import ") && !output_write(page, line, length, error)) return false;
    }
    return true;
}

/* In the page's template, {{NAME}} stands for that file of the page, and {{data}} for the data. */
static bool write_page(const Plan *plan, const Outcome *outcome, Output *outputs, const Work *work,
                       Error *error) {
    const char *rest = asset_find("gallery", "index.html")->data;
    for (const char *open; (open = strstr(rest, "{{")); rest = strstr(open, "}}") + 2) {
        char name[32] = {0};
        memcpy(name, open + 2, min_size(strcspn(open + 2, "}"), sizeof name - 1));
        const Asset *part = asset_find("gallery", name);
        if (!output_write(&outputs[PAGE], rest, (size_t)(open - rest), error) ||
            !(part ? write_part(&outputs[PAGE], part, error)
                   : write_data(plan, outcome, outputs, work, error))) {
            return false;
        }
    }
    return output_write(&outputs[PAGE], rest, strlen(rest), error);
}

bool index_write(const Plan *plan, const Outcome *outcome, const Work *work, Error *error) {
    Output outputs[FILES] = {0};
    bool ok = true;
    for (int which = 0; ok && which < FILES; which++) {
        Text path = {0};
        plan_path(plan, INDEX[which].name, &path);
        ok = text_check(&path, error) && output_open(&outputs[which], path.data, false, error);
        text_free(&path);
    }
    ok = ok && write_page(plan, outcome, outputs, work, error) &&
         output_commit(&outputs[MANIFEST], error) && output_commit(&outputs[PAGE], error);
    output_close(&outputs[MANIFEST]);
    output_close(&outputs[PAGE]);
    return ok;
}
