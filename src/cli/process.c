#include "cli/process.h"

#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* NOLINTNEXTLINE(readability-redundant-declaration): only some systems declare it */
extern char **environ;

/* `streams` become its standard input, output and error. Returns 0, or an errno. */
static int spawn(const char *const *words, const int streams[3], pid_t *child) {
    posix_spawn_file_actions_t actions;
    int failure = posix_spawn_file_actions_init(&actions);
    if (failure) return failure;
    for (int i = 0; !failure && i < 3; i++) {
        if (streams[i] != i) failure = posix_spawn_file_actions_adddup2(&actions, streams[i], i);
    }
    if (!failure)
        failure = posix_spawnp(child, words[0], &actions, NULL, (char *const *)words, environ);
    posix_spawn_file_actions_destroy(&actions);
    return failure;
}

static bool run_with_files(const char *const *words, FILE *in, FILE *out, Error *error) {
    pid_t child;
    int failure = spawn(words, (int[3]){fileno(in), fileno(out), STDERR_FILENO}, &child), status;
    if (failure)
        return fail_system(error, "cannot run %s: %s", words[0],
                           failure == ENOENT ? "it is not installed, or not on PATH"
                                             : strerror(failure));
    while (waitpid(child, &status, 0) < 0) {
        if (errno != EINTR)
            return fail_system(error, "lost track of %s: %s", words[0], strerror(errno));
    }
    return (WIFEXITED(status) && WEXITSTATUS(status) == 0) ||
           fail_system(error, "%s failed; what it said is above", words[0]);
}

bool process_run(const char *const *words, const Text *input, Text *output, Error *error) {
    FILE *in = tmpfile(), *out = tmpfile(); /* files cannot fill up and block, as pipes can */
    bool ok = (in && out && fputs(text_string(input), in) >= 0 && fseek(in, 0, SEEK_SET) == 0) ||
              fail_system(error, "cannot make a temporary file: %s", strerror(errno));
    ok = ok && run_with_files(words, in, out, error) && fseek(out, 0, SEEK_SET) == 0 &&
         file_read(out, words[0], 1 << 16, output, error);
    if (in) fclose(in);
    if (out) fclose(out);
    return ok;
}

bool process_launch(const char *const *words) {
    pid_t child;
    int nothing = open("/dev/null", O_RDWR | O_CLOEXEC);
    bool ok = nothing >= 0 && spawn(words, (int[3]){nothing, nothing, nothing}, &child) == 0;
    if (nothing >= 0) close(nothing);
    return ok;
}

void process_own_path(const char *called, Text *path) {
    char *real = realpath("/proc/self/exe", NULL);
    if (!real && strchr(called, '/')) real = realpath(called, NULL);
    text_add(path, real ? real : called);
    free(real);
}
