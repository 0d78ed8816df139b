/* Writes a PNG a band of rows at a time, tagged as sRGB, compressing on all threads. Its bytes do
   not depend on their number. */
#include "base/maths.h"
#include "base/memory.h"
#include "media/deflate.h"
#include "media/png_common.h"
#include "media/png_filter.h"
#include "media/png_read.h"
#include "media/still.h"

#include <stdlib.h>
#include <zlib.h>

enum { PIECE_BYTES = 256 << 10, PIECES_AT_ONCE = 64, COMPRESS_TEXT_OVER = 16 << 10 };

/* Some rows, compressed on their own so that pieces can be made at once and laid end to end. */
typedef struct {
    uint8_t *bytes;
    size_t length, filtered_length;
    uLong checksum;
} Piece;

typedef struct {
    StillWriter calls;
    png_structp png;
    png_infop info;
    Output *output;
    const Work *work;
    Error error; /* libpng's callbacks report here */
    size_t pixel_bytes, row_bytes, piece_rows;
    uint8_t *above;    /* the row before those in hand */
    uint8_t *filtered; /* a piece's worth for each thread */
    uint8_t *packed;   /* room for PIECES_AT_ONCE */
    const uint8_t *rows;
    size_t row_count;
    Piece pieces[PIECES_AT_ONCE];
    uLong checksum;
} PngWriter;

static void on_error(png_structp png, png_const_charp message) {
    fail_system(png_get_error_ptr(png), "cannot write the PNG: %s", message);
    png_longjmp(png, 1);
}

static void on_write(png_structp png, png_bytep bytes, size_t length) {
    PngWriter *writer = png_get_io_ptr(png);
    if (!output_write(writer->output, bytes, length, &writer->error))
        png_error(png, "write failed");
}

static void on_flush(png_structp png) {
    (void)png;
}

static bool write_header(PngWriter *writer, const StillHeader *header) {
    png_structp png = writer->png;
    if (setjmp(png_jmpbuf(png))) return false;
    png_set_write_fn(png, writer, on_write, on_flush);
    png_set_IHDR(png, writer->info, (png_uint_32)header->width, (png_uint_32)header->height,
                 header->pixels.depth,
                 header->pixels.alpha ? PNG_COLOR_TYPE_RGB_ALPHA : PNG_COLOR_TYPE_RGB,
                 PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_set_sRGB_gAMA_and_cHRM(png, writer->info, PNG_sRGB_INTENT_PERCEPTUAL);
    if (header->dpi > 0) {
        png_uint_32 per_metre = (png_uint_32)floor(header->dpi / 0.0254 + 0.5);
        png_set_pHYs(png, writer->info, per_metre, per_metre, PNG_RESOLUTION_METER);
    }
    if (header->recipe) {
        bool large = strlen(header->recipe) > COMPRESS_TEXT_OVER;
        png_text text = {.compression =
                             large ? PNG_ITXT_COMPRESSION_zTXt : PNG_ITXT_COMPRESSION_NONE,
                         .key = PNG_RECIPE_KEYWORD,
                         .text = (png_charp)header->recipe};
        png_set_text(png, writer->info, &text, 1);
        if (png_get_text(png, writer->info, NULL, NULL) != 1) png_error(png, "out of memory");
    }
    png_write_info(png, writer->info);
    return true;
}

static bool write_chunk(PngWriter *writer, const char *name, const uint8_t *bytes, size_t length) {
    if (setjmp(png_jmpbuf(writer->png))) return false;
    png_write_chunk(writer->png, (png_const_bytep)name, bytes, length);
    return true;
}

static size_t piece_bytes(const PngWriter *writer) {
    return writer->piece_rows * (writer->row_bytes + 1);
}

static bool prepare(PngWriter *writer, const StillHeader *header) {
    static const uint8_t ZLIB_HEADER[] = {0x78, 0x01};
    Error *error = &writer->error;
    writer->pixel_bytes = pixel_size(header->pixels);
    writer->row_bytes = writer->pixel_bytes * (size_t)header->width;
    writer->piece_rows = PIECE_BYTES / (writer->row_bytes + 1) + 1;

    writer->checksum = adler32(0, NULL, 0);
    writer->above = memory_new(writer->row_bytes, 1, error);
    writer->filtered =
        memory_bulk((size_t)pool_threads(writer->work->pool), piece_bytes(writer), error);
    writer->packed =
        memory_bulk(min_size(PIECES_AT_ONCE, (size_t)header->height / writer->piece_rows + 1),
                    deflate_room(piece_bytes(writer)), error);
    if (!writer->above || !writer->filtered || !writer->packed) return false;
    writer->png =
        png_create_write_struct(PNG_LIBPNG_VER_STRING, error, on_error, png_ignore_warning);
    writer->info = png_create_info_struct(writer->png);
    if (!writer->info) return fail_memory(error);
    return write_header(writer, header) &&
           write_chunk(writer, "IDAT", ZLIB_HEADER, sizeof ZLIB_HEADER);
}

static void compress_piece(void *context, size_t index, int worker) {
    PngWriter *writer = context;
    Piece *piece = &writer->pieces[index];
    size_t first = index * writer->piece_rows, length = writer->row_bytes;
    size_t count = min_size(writer->piece_rows, writer->row_count - first);
    uint8_t *filtered = writer->filtered + (size_t)worker * piece_bytes(writer);
    PngFilter *filter = CPU_CHOOSE(png_filter, writer->work->cpu);
    for (size_t i = 0; i < count; i++) {
        const uint8_t *row = writer->rows + (first + i) * length;
        filter(row, first + i ? row - length : writer->above, length, writer->pixel_bytes,
               filtered + i * (length + 1));
    }
    piece->filtered_length = count * (length + 1);
    piece->checksum = adler32_z(adler32(0, NULL, 0), filtered, piece->filtered_length);
    piece->bytes = writer->packed + index * deflate_room(piece_bytes(writer));
    piece->length = deflate_piece(filtered, piece->filtered_length, piece->bytes);
}

static bool write_pieces(PngWriter *writer, const uint8_t *rows, size_t count) {
    size_t pieces = (count + writer->piece_rows - 1) / writer->piece_rows;
    writer->rows = rows;
    writer->row_count = count;
    pool_run(writer->work->pool, pieces, compress_piece, writer);
    for (const Piece *piece = writer->pieces; piece < writer->pieces + pieces; piece++) {
        if (!write_chunk(writer, "IDAT", piece->bytes, piece->length)) return false;
        writer->checksum =
            adler32_combine(writer->checksum, piece->checksum, (z_off_t)piece->filtered_length);
    }
    memcpy(writer->above, rows + (count - 1) * writer->row_bytes, writer->row_bytes);

    return true;
}

static bool add_rows(StillWriter *calls, const uint8_t *rows, int count, Error *error) {
    PngWriter *writer = (PngWriter *)calls;
    double began = work_clock();
    size_t most = PIECES_AT_ONCE * writer->piece_rows;
    bool ok = true;
    for (size_t done = 0; ok && done < (size_t)count; done += most) {
        ok = write_pieces(writer, rows + done * writer->row_bytes,
                          min_size(most, (size_t)count - done));
    }

    work_spent(writer->work, PHASE_WRITE, began);
    return ok || fail_with(error, &writer->error);
}

static bool finish(StillWriter *calls, Error *error) {
    PngWriter *writer = (PngWriter *)calls;
    uint8_t ending[6] = {0x03, 0x00}; /* an empty final block, then the checksum */
    png_save_uint_32(ending + 2, (png_uint_32)writer->checksum);
    return (write_chunk(writer, "IDAT", ending, sizeof ending) &&
            write_chunk(writer, "IEND", NULL, 0)) ||
           fail_with(error, &writer->error);
}

static void release(StillWriter *calls) {
    PngWriter *writer = (PngWriter *)calls;
    png_destroy_write_struct(&writer->png, &writer->info);
    free(writer->above);
    free(writer->filtered);
    free(writer->packed);
    free(writer);
}

static StillWriter *open_writer(Output *output, const StillHeader *header, const Work *work,
                                Error *error) {
    PngWriter *writer = memory_new(1, sizeof *writer, error);
    if (!writer) return NULL;
    writer->calls = (StillWriter){.add_rows = add_rows, .finish = finish, .release = release};
    writer->output = output;
    writer->work = work;
    if (prepare(writer, header)) return &writer->calls;
    fail_with(error, &writer->error);
    release(&writer->calls);
    return NULL;
}

const StillFormat PNG_FORMAT = {
    .file = {.name = "png",
             .endings = {"png"},
             .deep = true,
             .alpha = true,
             .load_recipe = png_load_recipe,
             .kind = FILE_PNG},
    .content = STILL_PIXELS,
    .open = open_writer,
};
