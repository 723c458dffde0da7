/* Timing for the peers in C: the best mean of nine batches of at least 0.1 s. */

#include <time.h>

static double now(void) {
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return t.tv_sec + 1e-9 * t.tv_nsec;
}

/* A macro, so that no call through a pointer is timed with the job. One batch is enough for a job
   that takes seconds. */
#define MEASURE(best, job)                                    \
    do {                                                      \
        long count = 1;                                       \
        best = 1e9;                                           \
        for (int batches = 0; batches < 9;) {                 \
            double start = now();                             \
            for (long i = 0; i < count; i++) job;             \
            double elapsed = now() - start;                   \
            if (elapsed < 0.1 && batches == 0) {              \
                count *= 2;                                   \
                continue;                                     \
            }                                                 \
            if (elapsed / count < best) best = elapsed / count; \
            batches += elapsed > 1.5 ? 9 : 1;                 \
        }                                                     \
    } while (0)
