/* Writes a PNG a band of rows at a time, tagged as sRGB, compressing on all threads. */
#pragma once

#include "base/output.h"
#include "base/work.h"

#include <stdint.h>

typedef struct {
    int width, height;
    int depth;          /* bits a sample: 8 or 16; 16-bit samples are big-endian */
    bool alpha;         /* RGBA with straight alpha, rather than RGB */
    float dpi;          /* 0 for none */
    const char *recipe; /* UTF-8, or NULL */
} PngFormat;

typedef struct PngWriter PngWriter;

/* Writes the header. `output` and `work` must outlive the writer. */
PngWriter *png_writer_new(Output *output, const PngFormat *format, const Work *work, Error *error);

/* Adds packed rows. The last row ends the file. The bytes do not depend on the thread count. */
bool png_writer_rows(PngWriter *writer, const uint8_t *rows, int count, Error *error);

void png_writer_free(PngWriter *writer);

/* Writes a whole picture of packed rows. */
bool png_save(Output *output, const PngFormat *format, const uint8_t *rows, const Work *work,
              Error *error);
