/* The table-driven loop of antichains/kernels/sweeps.py, as the baseline for its speed. */
#include <stdint.h>

typedef struct { int32_t sum, peak, first, after; } Chunk;
typedef struct { int64_t sum, peak, first, after; } Part;

static Part describe(int64_t code, int length) {
    Part part = {0, 0, 0, (int64_t)1 << length >> 1};
    for (int shift = length - 1; shift >= 0; shift--) {
        part.sum += 2 * (code >> shift & 1) - 1;
        if (part.sum > part.peak) {
            part.peak = part.sum;
            part.first = (int64_t)1 << shift;
        }
        if (part.sum == part.peak) part.after = (int64_t)1 << shift >> 1;
    }
    return part;
}

/* The number of cases, or -1 if one fails. */
int64_t lemma_3(int n, int64_t start, int64_t stop, const Chunk *table) {
    int64_t cases = 0;
    for (int64_t high = start; high < stop; high++) {
        const Part own = describe(high, n - 16), cleared = describe(high ^ own.first, n - 16);
        for (int64_t low = 0; low < 1 << 16; low++) {
            if (own.sum + table[low].sum <= 0) continue;
            cases++;
            const int in_low = own.sum + table[low].peak > own.peak;
            const Part part = in_low ? own : cleared;
            const int64_t image_low = in_low ? low ^ table[low].first : low;
            const int64_t image = (in_low ? high : high ^ own.first) << 16 | image_low;
            const int64_t restored = table[image_low].peak >= part.peak - part.sum
                                         ? image | table[image_low].after
                                         : image | part.after << 16;
            if (restored != (high << 16 | low) || restored == image) return -1;
        }
    }
    return cases;
}
