/* Samples one chunk of parts. kernel.c is compiled once for each instruction set, with its own flags.
 */
#pragma once

#include "simulation/model.h"

/* A chunk has its own random stream, so the result does not depend on which thread takes it. */
#define DC_CHUNK_PARTS 65536
/* Parts are drawn this many at a time, so that their samples stay in the first cache. */
#define DC_BLOCK_PARTS 256

#define DC_N_BINS 64
/* The bins span this many of a closing link's scale on each side; a runout's, twice that from 0. */
#define DC_BIN_REACH 5.0F

/* In the closing link's measure. */
typedef struct {
    double sum;
    double squares;
    guint64 rejects;
    guint64 bins[DC_N_BINS]; /* what lies beyond them is in none */
} DcTally;

typedef struct {
    const DcModel *model;
    guint64 seed;
    guint64 number; /* of the chunk, which chooses its random stream */
    guint n_parts;
    gboolean binned;
    float *samples; /* room for the model's rows and one more, each of DC_BLOCK_PARTS, aligned to 64 bytes */
    DcTally *tallies; /* by closing link; added to */
} DcChunk;

/* Returns how many of the parts are good. */
typedef guint (*DcKernel)(const DcChunk *chunk);

guint dc_kernel_portable(const DcChunk *chunk);
guint dc_kernel_avx2(const DcChunk *chunk);
