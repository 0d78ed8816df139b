#include "live/guard.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

static bool is_own(const Guard *guard, const char *scheme, const char *value) {
    static const char *const NAMES[] = {"127.0.0.1", "localhost"};
    for (int i = 0; i < 2; i++) {
        char own[64];
        int length = snprintf(own, sizeof own, "%s%s:%d", scheme, NAMES[i], guard->port);
        if (strcasecmp(value, own) == 0) return true;
        own[length - 3] = '\0'; /* browsers leave ":80" out */
        if (guard->port == 80 && strcasecmp(value, own) == 0) return true;
    }
    return false;
}

/* It takes as long whichever character is wrong. */
static bool has_token(const Guard *guard, const char *path) {
    if (strnlen(path, TOKEN_LENGTH + 2) < TOKEN_LENGTH + 2 || path[0] != '/' ||
        path[TOKEN_LENGTH + 1] != '/')
        return false;
    int differences = 0;
    for (int i = 0; i < TOKEN_LENGTH; i++) differences |= path[i + 1] ^ guard->token[i];
    return differences == 0;
}

const char *guard_admit(const Guard *guard, const char *path, const char *host,
                        const char *origin) {
    bool admitted = host && is_own(guard, "", host) &&
                    (!origin || is_own(guard, "http://", origin)) && has_token(guard, path);
    return admitted ? path + TOKEN_LENGTH + 2 : NULL;
}
