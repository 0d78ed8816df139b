#include "media/deflate.h"

#include "base/maths.h"

#include <stdlib.h>

enum {
    END_OF_BLOCK = 256,
    SYMBOLS = 286,
    LONGEST_RUN = 258,
    LONGEST_CODE = 14, /* so that four codes and a part of a byte fit in 64 bits */
    WORD = 8
};

typedef struct {
    uint32_t counts[SYMBOLS];
    uint16_t bits[SYMBOLS]; /* reversed, as they are sent */
    uint8_t lengths[SYMBOLS];
} Code;

typedef struct {
    uint8_t *at;
    uint64_t pending;
    unsigned count;
} Bits;

INLINE void put(Bits *bits, uint64_t value, unsigned count) {
    bits->pending |= value << bits->count;
    bits->count += count;
}

/* Stores a whole word, of which only the finished bytes count. */
INLINE void flush(Bits *bits) {
    memcpy(bits->at, &bits->pending, WORD);
    bits->at += bits->count / 8;
    bits->pending >>= bits->count & ~7U;
    bits->count &= 7;
}

INLINE uint64_t word_at(const uint8_t *bytes) {
    uint64_t word;
    memcpy(&word, bytes, WORD);
    return word;
}

/* The zeros from `at` on that can be copied from the zero before them, if there is a word's worth.
 */
INLINE size_t run_at(const uint8_t *at, const uint8_t *start, const uint8_t *end) {
    if (word_at(at) != 0 || at == start || at[-1] != 0) return 0;
    size_t run = WORD, most = min_size((size_t)(end - at), LONGEST_RUN);
    while (run + WORD <= most && word_at(at + run) == 0) run += WORD;
    while (run < most && at[run] == 0) run++;
    return run;
}

/* A run's symbol, and how many further bits tell it from its neighbours. */
INLINE unsigned run_symbol(size_t run, unsigned *extra_bits) {
    unsigned past = (unsigned)run - 3;
    *extra_bits = run == LONGEST_RUN || past < 8 ? 0 : 29U - (unsigned)__builtin_clz(past);
    return run == LONGEST_RUN ? SYMBOLS - 1
                              : END_OF_BLOCK + 1 + 4 * *extra_bits + (past >> *extra_bits);
}

/* Half of each word is sample enough. Every symbol gets a code, whether it was seen or not. */
static void count_symbols(Code *code, const uint8_t *bytes, const uint8_t *end) {
    uint32_t counts[4][SYMBOLS] = {{0}}; /* apart, so that equal bytes do not wait on each other */
    for (const uint8_t *at = bytes; end - at >= WORD;) {
        unsigned extra_bits;
        size_t run = run_at(at, bytes, end);
        if (run) counts[0][run_symbol(run, &extra_bits)]++;
        for (int i = 0; !run && i < 4; i++) counts[i][at[i + 2]] += 2;
        at += run ? run : WORD;
    }
    for (int i = 0; i < SYMBOLS; i++)
        code->counts[i] = 1 + 4 * (counts[0][i] + counts[1][i] + counts[2][i] + counts[3][i]);
}

static int rising(const void *a, const void *b) {
    return *(const uint64_t *)a < *(const uint64_t *)b ? -1 : 1;
}

/* Huffman's tree by two queues, with no count below `floor`. Returns the longest length. */
static unsigned find_lengths(Code *code, const uint64_t *sorted, uint64_t floor) {
    enum { NODES = 2 * SYMBOLS - 1 };
    uint64_t weights[NODES];
    int parents[NODES];
    for (int i = 0; i < SYMBOLS; i++)
        weights[i] = sorted[i] >> 16 > floor ? sorted[i] >> 16 : floor;
    for (int made = SYMBOLS, leaf = 0, branch = SYMBOLS; made < NODES; made++) {
        weights[made] = 0;
        for (int child = 0; child < 2; child++) {
            int lightest = leaf < SYMBOLS && (branch == made || weights[leaf] <= weights[branch])
                               ? leaf++
                               : branch++;
            weights[made] += weights[lightest];
            parents[lightest] = made;
        }
    }
    unsigned depths[NODES] = {0}, longest = 0;
    for (int i = NODES - 2; i >= 0; i--) {
        depths[i] = depths[parents[i]] + 1;
        if (i < SYMBOLS) code->lengths[sorted[i] & 0xffff] = (uint8_t)depths[i];
        if (depths[i] > longest) longest = depths[i];
    }
    return longest;
}

static uint16_t reversed(unsigned value, unsigned length) {
    unsigned out = 0;
    for (unsigned i = 0; i < length; i++) out |= (value >> i & 1) << (length - 1 - i);
    return (uint16_t)out;
}

static void make_code(Code *code) {
    uint64_t sorted[SYMBOLS], total = 0;
    for (unsigned i = 0; i < SYMBOLS; i++) {
        sorted[i] = (uint64_t)code->counts[i] << 16 | i;
        total += code->counts[i];
    }
    qsort(sorted, SYMBOLS, sizeof *sorted, rising);
    for (uint64_t floor = (total >> LONGEST_CODE) + 1;
         find_lengths(code, sorted, floor) > LONGEST_CODE;)
        floor += floor / 2 + 1;
    for (unsigned length = 1, next = 0; length <= LONGEST_CODE; length++, next *= 2) {
        for (int i = 0; i < SYMBOLS; i++) {
            if (code->lengths[i] == length) code->bits[i] = reversed(next++, length);
        }
    }
}

/* The lengths are sent plainly, in four bits each. The only distance used is 1; a second has a code
   too, because some readers refuse a code that is not complete. */
static void put_header(Bits *bits, const Code *code) {
    put(bits, 2 << 1, 3); /* not final; a code of its own */
    put(bits, SYMBOLS - 257, 5);
    put(bits, 2 - 1, 5);
    put(bits, 19 - 4, 4);
    for (int i = 0; i < 19; i++) { /* the three that repeat come first, and are not used */
        put(bits, i < 3 ? 0 : 4, 3);
        flush(bits);
    }
    for (int i = 0; i < SYMBOLS + 2; i++) {
        put(bits, reversed(i < SYMBOLS ? code->lengths[i] : 1, 4), 4);
        flush(bits);
    }
}

INLINE void put_symbol(Bits *bits, const Code *code, unsigned symbol) {
    put(bits, code->bits[symbol], code->lengths[symbol]);
}

/* Joined apart from the stream, so that the two halves of a word do not wait on each other. */
INLINE void put_four(Bits *bits, const Code *code, const uint8_t *at) {
    Bits four = {0};
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++) put_symbol(&four, code, at[i]);
    put(bits, four.pending, four.count);
    flush(bits);
}

size_t deflate_piece(const uint8_t *bytes, size_t length, uint8_t *out) {
    const uint8_t *at = bytes, *end = bytes + length;
    Code code;
    Bits header = {0};
    header.at = out;
    count_symbols(&code, bytes, end);
    make_code(&code);
    put_header(&header, &code);
    Bits bits = header; /* whose address is never taken, so it stays in registers */
    while (end - at >= WORD) {
        size_t run = run_at(at, bytes, end);
        if (run) {
            unsigned extra_bits, symbol = run_symbol(run, &extra_bits);
            put_symbol(&bits, &code, symbol);
            put(&bits, (run - 3) & ((1U << extra_bits) - 1),
                extra_bits + 1); /* and the distance's 0 */
            flush(&bits);
        } else {
            put_four(&bits, &code, at);
            put_four(&bits, &code, at + 4);
        }
        at += run ? run : WORD;
    }
    for (; at < end; at++) {
        put_symbol(&bits, &code, *at);
        flush(&bits);
    }
    put_symbol(&bits, &code, END_OF_BLOCK);
    put(&bits, 0, 3); /* an empty stored block brings the stream to a whole byte */
    put(&bits, 0, (8 - bits.count % 8) % 8);
    put(&bits, 0xffff0000U, 32);
    flush(&bits);
    return (size_t)(bits.at - out);
}
