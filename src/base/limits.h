/* The stated limits. Input past one is refused at once, by name. */
#pragma once

#define LIMIT_FILE_MIB 4 /* a preset or a palette */
#define LIMIT_FILE_BYTES ((size_t)LIMIT_FILE_MIB << 20)
#define LIMIT_NESTING 32
#define LIMIT_PARENTS 16
#define LIMIT_BOIDS 5000000
#define LIMIT_STEPS 10000000
#define LIMIT_SIDE 200000
#define LIMIT_PIXELS_OUT 4000000000.0
#define LIMIT_PIXELS_IN 256000000.0
#define LIMIT_VIDEO_SIDE 16384
#define LIMIT_VIDEO_PIXELS 256000000.0 /* FFmpeg stops a little above */
#define LIMIT_NAMED 64 /* species, layers, fields, obstacles or attractors in one preset */
#define LIMIT_COLORS 65536
#define LIMIT_LINKS 32
#define LIMIT_SYMMETRY 64
#define LIMIT_NEIGHBORS 1000
#define LIMIT_SCENT_SIDE 4096
#define LIMIT_THREADS 1024
#define LIMIT_DRAWS 256    /* with the traits, in one preset */
#define LIMIT_OPTIONS 1024 /* of all of those; a range counts as three */
#define LIMIT_CHILDREN 1000
#define LIMIT_WORKS 1000000
