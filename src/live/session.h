/* What the routes of the live page share.

   The page keeps the state. Each request names a built-in preset, or none for the one given on the
   command line, and carries the page's changes as JSON, which may name no file. */
#pragma once

#include "live/export.h"
#include "sim/flight.h"

#include <pthread.h>
#include <stdatomic.h>

enum { MOST_BODY_BYTES = 256 << 10 };

typedef struct {
    const char *method, *route; /* the route is what follows the token */
    const char *body;
    const char *(*parameter)(void *context, const char *name); /* of the query; NULL if absent */
    void *context;
} Request;

/* Starts as {0}. */
typedef struct {
    unsigned status;
    const char *type;
    Text body;
    int steps_flown; /* by this request; 0 if it could paint the flight in hand */
} Reply;

typedef struct {
    Order order;
    const Work *work;
    char seed[24];     /* what a random seed came to */
    Setting *settings; /* the order's, then that seed */
    atomic_bool closing;
    atomic_uint latest; /* counts the main pictures asked for: all but the latest are stale */
    pthread_mutex_t paint_lock; /* one picture at a time; guards the pool and the next three */
    Recipe *flown;
    uint64_t flown_digest;
    Flight flight;
    Export export;
} Session;

/* Whether or not this succeeds, end with session_close. */
bool session_open(Session *session, const Order *order, const Work *work, Error *error);
void session_close(Session *session);

/* The order that a request stands for. */
bool session_order(const Session *session, const Request *request, Order *order, Error *error);

/* A route fills in the reply's body. */
typedef bool Route(Session *session, const Request *request, Reply *reply, Error *error);
