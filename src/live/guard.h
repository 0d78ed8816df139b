/* Who may talk to the live server: this machine's browser, on the page that has the token. */
#pragma once

#include <stdbool.h>

enum { TOKEN_LENGTH = 32 };

typedef struct {
    int port;
    char token[TOKEN_LENGTH + 1];
} Guard;

/* What follows "/TOKEN/" in the path; NULL if the token, the Host or the Origin is wrong.
   `host` and `origin` are the headers, or NULL. A foreign Host is how DNS rebinding shows. */
const char *guard_admit(const Guard *guard, const char *path, const char *host, const char *origin);
