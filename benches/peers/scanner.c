/* Times Hyperscan, or the rules that re2c made, on one valid text. Prints the best of five runs. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#ifdef HYPERSCAN
#include <hs/hs.h>

static hs_database_t *database;
static hs_scratch_t *scratch;

static int prepare(const char *pattern) {
    hs_compile_error_t *error;
    unsigned flags = HS_FLAG_UTF8 | HS_FLAG_ALLOWEMPTY | HS_FLAG_SINGLEMATCH;
    return hs_compile(pattern, flags, HS_MODE_BLOCK, NULL, &database, &error) == HS_SUCCESS &&
           hs_alloc_scratch(database, &scratch) == HS_SUCCESS;
}

static int on_match(unsigned id, unsigned long long from, unsigned long long to, unsigned flags, void *found) {
    return *(int *)found = 1;
}

static int accepts(const unsigned char *text, size_t length) {
    int found = 0;
    hs_scan(database, (const char *)text, length, 0, scratch, on_match, &found);
    return found;
}
#else
static int prepare(const char *pattern) { return 1; }

__attribute__((noipa)) static int accepts(const unsigned char *text, size_t length) {
    const unsigned char *YYCURSOR = text, *YYMARKER = text;
#include "rules.h"
}
#endif

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

int main(int count, char **arguments) {
    enum { ROOM = 32 << 20 };
    if (count != 3 || !prepare(arguments[2])) return 2;
    unsigned char *text = calloc(ROOM + 1, 1);
    size_t length = fread(text, 1, ROOM, fopen(arguments[1], "rb"));
    double least = 1e9;
    for (int run = 0; run < 5; run++) {
        double start = now();
        if (!accepts(text, length)) return 1;
        double seconds = now() - start;
        least = seconds < least ? seconds : least;
    }
    printf("%.9f\n", least);
    return 0;
}
