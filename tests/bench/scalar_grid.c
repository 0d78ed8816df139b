/* The baseline: 100,000 Reynolds boids with the classic figures in a wrapping 6250 x 6250 world,
   for 200 steps, on a scalar, one-thread, cell-sorted grid. It prints their mean speed. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { COUNT = 100000, STEPS = 200, CELLS = 125 };
#define WORLD 6250.0F
#define SIGHT 50.0F
#define APART 25.0F
#define TOP_SPEED 3.0F
#define FORCE 0.15F

typedef struct {
    float x, y;
} Pair;

typedef struct {
    Pair at, speed;
} Boid;

static Boid boids[COUNT], sorted[COUNT];
static int starts[CELLS * CELLS + 2];

static int cell_of(float at) {
    int cell = (int)(at / SIGHT);
    return cell < CELLS ? cell : CELLS - 1;
}

static void sort(void) {
    memset(starts, 0, sizeof starts);
    for (int i = 0; i < COUNT; i++)
        starts[cell_of(boids[i].at.y) * CELLS + cell_of(boids[i].at.x) + 2]++;
    for (int i = 2; i < CELLS * CELLS + 2; i++) starts[i] += starts[i - 1];
    for (int i = 0; i < COUNT; i++)
        sorted[starts[cell_of(boids[i].at.y) * CELLS + cell_of(boids[i].at.x) + 1]++] = boids[i];
}

static Pair limit(Pair value, float most) {
    float length = sqrtf(value.x * value.x + value.y * value.y);
    return length > most ? (Pair){.x = value.x * most / length, .y = value.y * most / length}
                         : value;
}

static Pair steer(Pair wish, Pair speed) {
    float length = sqrtf(wish.x * wish.x + wish.y * wish.y);
    if (length == 0) return wish;
    return limit((Pair){.x = wish.x / length * TOP_SPEED - speed.x,
                        .y = wish.y / length * TOP_SPEED - speed.y},
                 FORCE);
}

static float wrap(float at) {
    return at < 0 ? at + WORLD : at >= WORLD ? at - WORLD : at;
}

static Boid step_boid(int i) {
    Boid own = sorted[i];
    Pair push = {0}, along = {0}, toward = {0};
    for (int near = 0; near < 9; near++) {
        int column = cell_of(own.at.x) + near % 3 - 1, row = cell_of(own.at.y) + near / 3 - 1;
        float x = own.at.x + (column < 0        ? WORLD
                              : column >= CELLS ? -WORLD
                                                : 0),
              y = own.at.y + (row < 0        ? WORLD
                              : row >= CELLS ? -WORLD
                                             : 0);
        int cell = (row + CELLS) % CELLS * CELLS + (column + CELLS) % CELLS;
        for (int j = starts[cell]; j < starts[cell + 1]; j++) {
            float dx = sorted[j].at.x - x, dy = sorted[j].at.y - y, squared = dx * dx + dy * dy;
            if (squared >= SIGHT * SIGHT || j == i) continue;
            along = (Pair){.x = along.x + sorted[j].speed.x, .y = along.y + sorted[j].speed.y};
            toward = (Pair){.x = toward.x + dx, .y = toward.y + dy};
            if (squared >= APART * APART || squared == 0) continue;
            float inverse = 1 / sqrtf(squared);
            push = (Pair){.x = push.x - dx * inverse, .y = push.y - dy * inverse};
        }
    }
    push = steer(push, own.speed);
    along = steer(along, own.speed);
    toward = steer(toward, own.speed);
    Pair speed = limit((Pair){.x = own.speed.x + 1.5F * push.x + along.x + toward.x,
                              .y = own.speed.y + 1.5F * push.y + along.y + toward.y},
                       TOP_SPEED);
    return (Boid){.at = {wrap(own.at.x + speed.x), wrap(own.at.y + speed.y)}, .speed = speed};
}

static float chance(uint64_t *state) {
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (float)(*state >> 40) * 0x1p-24F;
}

int main(void) {
    uint64_t state = 1;
    for (int i = 0; i < COUNT; i++) {
        float angle = 6.2831853F * chance(&state), x = WORLD * chance(&state);
        boids[i] =
            (Boid){.at = {x, WORLD * chance(&state)}, .speed = {2 * cosf(angle), 2 * sinf(angle)}};
    }
    for (int step = 0; step < STEPS; step++) {
        sort();
        for (int i = 0; i < COUNT; i++) boids[i] = step_boid(i);
    }
    double total = 0;
    for (int i = 0; i < COUNT; i++) total += hypotf(boids[i].speed.x, boids[i].speed.y);
    printf("%.3f\n", total / COUNT);
    return 0;
}
