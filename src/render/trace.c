#include "render/trace.h"

#include "sim/flock.h"

#include <inttypes.h>
#include <stdlib.h>

/* A name that a spreadsheet would run as a formula gets an apostrophe in front. */
static void add_field(Text *out, const char *name) {
    bool formula = *name && strchr("=+-@\t\r", *name), quoted = strpbrk(name, ",\"\r\n") != NULL;
    text_format(out, "%s%s", quoted ? "\"" : "", formula ? "'" : "");
    for (; *name; name++) text_bytes(out, *name == '"' ? "\"\"" : name, *name == '"' ? 2 : 1);
    text_add(out, quoted ? "\"" : "");
}

static bool write_step(const Recipe *recipe, int step, const Boid *boid, Output *output,
                       Error *error) {
    Text name = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < recipe->species.count; i++) {
        const Species *species = &recipe->species.items[i];
        text_clear(&name);
        add_field(&name, species->name);
        ok = text_check(&name, error);
        for (int id = 0; ok && id < species->count; id++, boid++) {
            Vector p = boid->position, v = boid->velocity;
            ok =
                fprintf(output->file, "%d,%s,%d,%.9g,%.9g,%.9g,%.9g,%.9g,%.9g\n", step, name.data,
                        id, p.x + 0.0, p.y + 0.0, p.z + 0.0, v.x + 0.0, v.y + 0.0, v.z + 0.0) > 0 ||
                output_fail(output, error);
        }
    }
    text_free(&name);
    return ok;
}

bool trace_write(const Recipe *recipe, int every, bool hash_only, Output *output, const Work *work,
                 Error *error) {
    Flock *flock = flock_new(recipe, error);
    Boid *boids = memory_new(hash_only ? 0 : recipe_boids(recipe), sizeof *boids, error);
    bool ok = flock && boids;
    if (ok && !hash_only) fputs("step,species,id,x,y,z,vx,vy,vz\n", output->file);
    uint64_t hash = 0;
    for (int step = -recipe->warmup; ok; step++) {
        if (step >= 0 && step % every == 0 && hash_only) {
            hash = hash_add(hash, flock_hash(flock, work));
        } else if (step >= 0 && step % every == 0) {
            flock_record(flock, boids, work);
            ok = write_step(recipe, step, boids, output, error);
        }
        if (step == recipe->steps) break;
        double began = work_clock();
        ok = ok && flock_step(flock, work, error);
        work_spent(work, PHASE_FLY, began);
        if (hash_only)
            work_progress(work, (double)(step + recipe->warmup) / (recipe->steps + recipe->warmup));
        ok = ok && work_continues(work, error);
    }
    if (ok && hash_only) fprintf(output->file, "%016" PRIx64 "\n", hash);
    free(boids);
    flock_free(flock);
    return ok;
}
