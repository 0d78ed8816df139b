/* One video stream through an FFmpeg encoder and muxer into an atomic output. */
#pragma once

#include "media/av_file.h"
#include "media/clip.h"

#include <libavcodec/avcodec.h>

/* Starts as {0}. Call encoder_open, set up `codec`, call encoder_start, feed it, finish it. */
typedef struct {
    Output output;
    AVFormatContext *format;
    AVCodecContext *codec;
    AVFrame *frame;
    AVPacket *packet;
    int64_t frames_sent;
    double most_rate; /* if not 0, `over_rate` is set once the stream needs more bits a second */
    double backlog, bits_written;
    bool over_rate;
    bool ended; /* its trailer has been asked for */
} Encoder;

bool encoder_open(Encoder *encoder, const char *path, const char *muxer, const AVCodec *codec,
                  const ClipHeader *header, Error *error);

/* Options are "key=value" pairs joined by ';'. Those that a build lacks are passed over. */
bool encoder_start(Encoder *encoder, const char *codec_options, const char *muxer_options,
                   Error *error);

/* Makes `encoder->frame` safe to fill. */
bool encoder_claim_frame(Encoder *encoder, Error *error);
bool encoder_send_frame(Encoder *encoder, Error *error);

/* Takes the frames that the encoder still holds. */
bool encoder_drain(Encoder *encoder, Error *error);
bool encoder_commit(Encoder *encoder, Error *error);
void encoder_close(Encoder *encoder);
