/* Monte Carlo sampling in vector registers: draws every link of a block of parts, adds up each closing
 * link, and counts the rejects. */
#include "simulation/kernel.h"

#ifdef __AVX2__
#include <immintrin.h>
#define LANES 8
#define KERNEL dc_kernel_avx2
#else
#define LANES 4
#define KERNEL dc_kernel_portable
#endif

#define VECTORS (DC_BLOCK_PARTS / LANES)
/* Sums that are kept in registers at once. */
#define ABREAST 4
#define INLINE static inline __attribute__((always_inline))

/* These give each law a mean of 0 and a deviation of 1. */
#define UNIFORM_SCALE 1.7320508F    /* √3 */
#define TRIANGULAR_SCALE 1.2247449F /* √(3/2) */
#define RAYLEIGH_MEAN 1.2533141F    /* √(π/2) */
#define RAYLEIGH_SCALE 1.5263998F   /* 1/√(2 − π/2) */

#define TWICE_LN_2 1.3862944F
/* The bits of the float √½. Taking them off splits a float into an exponent and a mantissa about 1. */
#define ROOT_HALF_BITS 0x3f3504f3
#define MANTISSA_BITS 23

typedef float Floats __attribute__((vector_size(4 * LANES), may_alias));
typedef gint32 Ints __attribute__((vector_size(4 * LANES)));
typedef guint32 Bits __attribute__((vector_size(4 * LANES)));

typedef struct {
    Floats x;
    Floats y;
} Pair;

/* Blackman and Vigna's xoshiro128+, one in each lane. */
typedef struct {
    Bits a, b, c, d;
} Stream;

INLINE Bits next(Stream *self)
{
    const Bits result = self->a + self->d, shifted = self->b << 9;
    self->c ^= self->a;
    self->d ^= self->b;
    self->b ^= self->c;
    self->a ^= self->d;
    self->c ^= shifted;
    self->d = self->d << 11 | self->d >> 21;
    return result;
}

/* SplitMix64's finaliser. */
static guint64 mix(guint64 value)
{
    value = (value ^ value >> 30) * 0xbf58476d1ce4e5b9U;
    value = (value ^ value >> 27) * 0x94d049bb133111ebU;
    return value ^ value >> 31;
}

static Stream stream_for(const DcChunk *chunk)
{
    const guint64 stride = 0x9e3779b97f4a7c15U;
    guint64 counter = mix(mix(chunk->seed + stride) + chunk->number);
    Stream self = {0};
    for (int lane = 0; lane < LANES; lane++) {
        const guint64 first = mix(counter += stride), second = mix(counter += stride);
        self.a[lane] = (guint32)first;
        self.b[lane] = (guint32)(first >> 32);
        self.c[lane] = (guint32)second;
        self.d[lane] = (guint32)(second >> 32);
    }
    return self;
}

INLINE Floats root(Floats value)
{
#ifdef __AVX2__
    return _mm256_sqrt_ps(value);
#else
    for (int lane = 0; lane < LANES; lane++)
        value[lane] = __builtin_sqrtf(value[lane]);
    return value;
#endif
}

/* From −1 to 1. */
INLINE Floats uniform(Bits bits)
{
    return __builtin_convertvector((Ints)bits, Floats) * 0x1p-31F;
}

/* −2 ln u for a u of 31 bits, whose root reaches 6.55. The polynomials here are Chebyshev interpolants, good
 * to 2e-5. */
INLINE Floats rayleigh_squared(Bits bits)
{
    const Ints u = (Ints) __builtin_convertvector((Ints)(bits >> 1 | 1), Floats);
    const Ints exponent = (u - ROOT_HALF_BITS) >> MANTISSA_BITS;
    const Floats f = (Floats)(u - (Ints)((Bits)exponent << MANTISSA_BITS)) - 1, square = f * f;
    const Floats series =
        (-2.0000075F + 0.9997896F * f) +
        square * ((-0.66531812F + 0.50866713F * f) + square * (-0.43931417F + 0.28043247F * f));
    return __builtin_convertvector(31 - exponent, Floats) * TWICE_LN_2 + f * series;
}

/* A vector of @length in a random direction: half a turn from the high bits, and which half from a low one.
 */
INLINE Pair turned(Floats length, Bits bits)
{
    const Floats angle = uniform(bits), s = angle * angle;
    const Floats sine = angle * (1.5707951F + s * (-0.64592572F + s * (0.079500007F + s * -0.0043705859F)));
    const Floats cosine = 0.9999932F + s * (-1.2334828F + s * (0.25257577F + s * -0.019092757F));
    const Floats signed_length = (Floats)((Bits)length ^ (bits >> 5 << 31));
    return (Pair){.x = signed_length * cosine, .y = signed_length * sine};
}

/* Box and Muller's method. The lengths have a pass of their own, so that the processor can overlap them. */
INLINE void draw_normals(Stream *stream, Floats *first, Floats *second)
{
    for (int i = 0; i < VECTORS; i++)
        first[i] = rayleigh_squared(next(stream));
    for (int i = 0; i < VECTORS; i++) {
        const Pair pair = turned(root(first[i]), next(stream));
        first[i] = pair.x;
        second[i] = pair.y;
    }
}

INLINE void draw_others(Stream *stream, DcDraw draw, Floats *row)
{
    if (draw == DC_DRAW_UNIFORM)
        for (int i = 0; i < VECTORS; i++)
            row[i] = uniform(next(stream)) * UNIFORM_SCALE;
    if (draw == DC_DRAW_TRIANGULAR) {
        for (int i = 0; i < VECTORS; i++) {
            const Floats first = uniform(next(stream));
            row[i] = (first + uniform(next(stream))) * TRIANGULAR_SCALE;
        }
    }
    if (draw == DC_DRAW_RAYLEIGH)
        for (int i = 0; i < VECTORS; i++)
            row[i] = (root(rayleigh_squared(next(stream))) - RAYLEIGH_MEAN) * RAYLEIGH_SCALE;
}

INLINE Floats *row_of(const DcChunk *chunk, guint row)
{
    return (Floats *)chunk->samples + (gsize)row * VECTORS;
}

static void draw_block(const DcChunk *chunk, Stream *shared)
{
    const DcModel *model = chunk->model;
    const DcVariable *end = model->variables + model->n_variables;
    Stream stream = *shared;
    for (const DcVariable *variable = model->variables; variable < end; variable++) {
        Floats *row = row_of(chunk, variable->row);
        if (variable->draw != DC_DRAW_NORMAL)
            draw_others(&stream, variable->draw, row);
        else
            draw_normals(&stream, row,
                         row_of(chunk, variable + 1 < end && variable[1].draw == DC_DRAW_NORMAL
                                           ? (++variable)->row
                                           : model->n_rows));
    }
    for (const DcVariable *variable = model->variables; variable < end; variable++) {
        Floats *row = row_of(chunk, variable->row);
        const float mean = (float)variable->mean, sigma = (float)variable->sigma;
        for (int i = 0; variable->turns && i < VECTORS; i++) {
            const Pair pair = turned(mean + sigma * row[i], next(&stream));
            row[i] = pair.x;
            row[VECTORS + i] = pair.y;
        }
    }
    *shared = stream;
}

INLINE void add_up(const DcChunk *chunk, const DcWeight *weights, guint count, int from, Floats *sums)
{
#pragma GCC unroll 4
    for (int i = 0; i < ABREAST; i++)
        sums[i] = (Floats){0};
    for (guint term = 0; term < count; term++) {
        const Floats *row = row_of(chunk, weights[term].row) + from;
#pragma GCC unroll 4
        for (int i = 0; i < ABREAST; i++)
            sums[i] += weights[term].factor * row[i];
    }
}

static void add_to_bins(DcTally *tally, const DcClosing *closing, Floats values, Ints live)
{
    const Floats places =
        (values + (closing->is_runout ? 0 : DC_BIN_REACH)) * (DC_N_BINS / (2 * DC_BIN_REACH));
    for (int lane = 0; lane < LANES; lane++)
        if (live[lane] && places[lane] >= 0 && places[lane] < DC_N_BINS)
            tally->bins[(int)places[lane]]++;
}

/* With @plain there is no eccentricity, no bin and no part beyond the end: the compiler makes a tight loop of
 * that. */
INLINE void close_chain(const DcChunk *chunk, guint index, const Ints *live, Ints *bad, gboolean plain)
{
    const DcClosing closing = chunk->model->closings[index];
    DcTally *tally = &chunk->tallies[index];
    Floats sum = {0}, squares = {0};
    Ints rejects = {0};
    for (int from = 0; from < VECTORS; from += ABREAST) {
        Floats sizes[ABREAST], across[ABREAST], up[ABREAST];
        add_up(chunk, closing.weights, closing.n_sizes, from, sizes);
        add_up(chunk, closing.weights + closing.n_sizes, plain ? 0 : closing.n_runouts, from, across);
        add_up(chunk, closing.weights + closing.n_sizes, plain ? 0 : closing.n_runouts, VECTORS + from, up);
#pragma GCC unroll 4
        for (int i = 0; i < ABREAST; i++) {
            Floats value = sizes[i];
            Ints out = (value < closing.low) | (value > closing.high);
            if (!plain) {
                /* A part is judged all round, and measured at one point. */
                const Floats off_centre = root(across[i] * across[i] + up[i] * up[i]);
                value = closing.is_runout ? 2 * off_centre : sizes[i] + across[i];
                out = closing.is_runout
                          ? value > closing.high
                          : (sizes[i] - off_centre < closing.low) | (sizes[i] + off_centre > closing.high);
                value = (Floats)((Ints)value & live[from + i]);
                out &= live[from + i];
            }
            if (!plain && chunk->binned)
                add_to_bins(tally, &closing, value, live[from + i]);
            sum += value;
            squares += value * value;
            rejects -= out;
            bad[from + i] |= out;
        }
    }
    float block_sum = 0, block_squares = 0;
    gint32 block_rejects = 0;
    for (int lane = 0; lane < LANES; lane++) {
        block_sum += sum[lane];
        block_squares += squares[lane];
        block_rejects += rejects[lane];
    }
    tally->sum += (double)block_sum;
    tally->squares += (double)block_squares;
    tally->rejects += (guint64)block_rejects;
}

guint KERNEL(const DcChunk *chunk)
{
    Stream stream = stream_for(chunk);
    Ints n_bad = {0}, lanes = {0};
    for (int lane = 0; lane < LANES; lane++)
        lanes[lane] = lane;
    for (int left = (int)chunk->n_parts; left > 0; left -= DC_BLOCK_PARTS) {
        Ints live[VECTORS], bad[VECTORS];
        for (int i = 0; i < VECTORS; i++) {
            live[i] = lanes < left - i * LANES;
            bad[i] = (Ints){0};
        }
        draw_block(chunk, &stream);
        for (guint i = 0; i < chunk->model->n_closings; i++) {
            if (left >= DC_BLOCK_PARTS && !chunk->binned && chunk->model->closings[i].n_runouts == 0)
                close_chain(chunk, i, live, bad, TRUE);
            else
                close_chain(chunk, i, live, bad, FALSE);
        }
        for (int i = 0; i < VECTORS; i++)
            n_bad -= bad[i];
    }
    guint n_good = chunk->n_parts;
    for (int lane = 0; lane < LANES; lane++)
        n_good -= (guint)n_bad[lane];
    return n_good;
}
