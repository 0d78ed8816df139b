/* Lets FFmpeg read and write through files that we opened, and through nothing else. */
#pragma once

#include <libavformat/avformat.h>
#include <stdbool.h>

/* A window on an open file, with a position of its own. NULL if memory ran out. */
AVIOContext *av_file_open(int descriptor, bool writing);

/* Frees the window, leaving the file open. */
void av_file_close(AVIOContext *window);

/* A format context that prints nothing and can open no file or URL. `muxer` is NULL for reading. */
AVFormatContext *av_file_format(const char *muxer);
