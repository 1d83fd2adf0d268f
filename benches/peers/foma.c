/* Times foma's determinize and minimize on a file of numbers, as src/peers.rs writes it. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include <fomalib.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

static double peak_megabytes(void) {
    FILE *status = fopen("/proc/self/status", "r");
    char line[256];
    double kilobytes = 0;
    while (status && fgets(line, sizeof line, status)) sscanf(line, "VmHWM: %lf", &kilobytes);
    return kilobytes / 1000;
}

static int number(FILE *file) {
    int value;
    return fscanf(file, "%d", &value) == 1 ? value : -1;
}

/* foma has one start, state 0. For several, that is a new state with ε-moves to them. */
static struct fsm *load(const char *path, int *added_start) {
    FILE *file = fopen(path, "r");
    struct fsm_construct_handle *handle = fsm_construct_init("input");
    char name[16];
    number(file);
    int symbols = number(file), starts = number(file), first = number(file);
    int *ids = malloc(symbols * sizeof *ids);
    for (int symbol = 0; symbol < symbols; symbol++) {
        sprintf(name, "s%d", symbol);
        ids[symbol] = fsm_construct_add_symbol(handle, name);
    }
    int shift = *added_start = starts > 1 || first != 0;
    fsm_construct_set_initial(handle, 0);
    for (int at = 0; shift && at < starts; at++)
        fsm_construct_add_arc(handle, 0, 1 + (at ? number(file) : first), "@_EPSILON_SYMBOL_@", "@_EPSILON_SYMBOL_@");
    for (int finals = number(file); finals > 0; finals--) fsm_construct_set_final(handle, number(file) + shift);
    for (int from; (from = number(file)) >= 0;) {
        int symbol = ids[number(file)];
        fsm_construct_add_arc_nums(handle, from + shift, number(file) + shift, symbol, symbol);
    }
    return fsm_construct_done(handle);
}

static struct fsm *determinize(struct fsm *net) {
    net->is_deterministic = NO;
    return fsm_determinize(net);
}

static struct fsm *minimize(struct fsm *net) {
    net->is_minimized = NO;
    return fsm_minimize(net);
}

/* Replaces *net by the result, and returns the best time, by the rule of src/measure.rs. */
static double best(struct fsm *(*work)(struct fsm *), struct fsm **net) {
    double least = 1e9, total = 0;
    for (int runs = 1;; runs++) {
        struct fsm *copy = fsm_copy(*net);
        double start = now();
        copy = work(copy);
        double seconds = now() - start;
        least = seconds < least ? seconds : least;
        total += seconds;
        if (runs == 25 || total > 1) {
            fsm_destroy(*net);
            *net = copy;
            return least;
        }
        fsm_destroy(copy);
    }
}

int main(int count, char **arguments) {
    int added_start;
    if (count != 3) return 2;
    fsm_destroy(determinize(load(arguments[2], &added_start)));
    double peak = peak_megabytes();
    struct fsm *net = load(arguments[2], &added_start);
    double determinizing = best(determinize, &net);
    fsm_count(net);
    int subsets = net->statecount;
    double minimizing = best(minimize, &net);
    fsm_count(net);
    /* With a start of its own, foma's DFA may have one more subset than the NFA's. */
    printf("%.9f %.9f %d %d %f %d\n", determinizing, minimizing, subsets, net->finalcount ? net->statecount : 0, peak, added_start);
    return 0;
}
