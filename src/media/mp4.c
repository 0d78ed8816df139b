/* H.264 in MP4, by the rules that the social platforms share. */
#include "base/memory.h"
#include "base/words.h"
#include "media/encoder.h"
#include "media/yuv.h"

/* x264's bytes change with its thread count, so that count is ours, not the machine's. */
enum { ENCODER_THREADS = 6, SECONDS_A_KEYFRAME = 2 };

typedef struct {
    Clip clip;
    Encoder encoder;
    const ClipHeader *header;
    const Work *work;
    Text path;
} Mp4;

static const AVCodec *find_encoder(void) {
    const AVCodec *codec = avcodec_find_encoder_by_name("libx264");
    if (!codec) codec = avcodec_find_encoder_by_name("libopenh264");
    return codec ? codec : avcodec_find_encoder(AV_CODEC_ID_H264);
}

static void describe_stream(AVCodecContext *codec, const ClipHeader *header) {
    codec->pix_fmt = AV_PIX_FMT_YUV420P;
    codec->colorspace = AVCOL_SPC_BT709;
    codec->color_primaries = AVCOL_PRI_BT709;
    codec->color_trc = AVCOL_TRC_IEC61966_2_1;
    codec->color_range = AVCOL_RANGE_MPEG;
    codec->chroma_sample_location = AVCHROMA_LOC_CENTER;
    codec->gop_size = SECONDS_A_KEYFRAME * header->fps;
    codec->flags |= (int)AV_CODEC_FLAG_CLOSED_GOP;
}

/* x264's own rate cap repeats exactly on one thread only. So a clip is first tried without it,
   on several, and is made again `capped` if it proves to need it. */
static bool start(Mp4 *mp4, bool capped, Error *error) {
    const ClipHeader *header = mp4->header;
    const AVCodec *found = find_encoder();
    if (!found)
        return fail_system(error, "this FFmpeg has no H.264 encoder; install one built with "
                                  "libx264, or write a .gif or numbered .png frames");
    if (!encoder_open(&mp4->encoder, mp4->path.data, "mp4", found, header, error)) return false;
    AVCodecContext *codec = mp4->encoder.codec;
    describe_stream(codec, header);
    bool x264 = strcmp(found->name, "libx264") == 0;
    codec->thread_count = capped || !x264 ? 1 : ENCODER_THREADS;
    if (capped || !x264) {
        /* The buffer starts nearly full, which adds to the mean rate of a short clip. */
        double seconds = (double)header->frames / header->fps, buffer = header->most_rate / 2;
        codec->rc_max_rate = (int64_t)(header->most_rate * seconds / (seconds + 0.5));
        codec->rc_buffer_size = (int)buffer;
        codec->bit_rate = x264 ? 0 : codec->rc_max_rate / 2;
    } else {
        mp4->encoder.most_rate = header->most_rate;
    }
    if (!x264)
        work_note(mp4->work, "this FFmpeg has no libx264, so %s encodes at a fixed rate",
                  found->name);
    char options[160], muxing[160];
    snprintf(
        options, sizeof options,
        "preset=medium;profile=high;crf=%g;x264-params=cpu-independent=1:aq-mode=3:deblock=-1,-1",
        (double)header->crf);
    snprintf(muxing, sizeof muxing,
             "movflags=+faststart+negative_cts_offsets;use_editlist=0;movie_timescale=%d",
             1000 * header->fps);
    if (av_dict_set(&mp4->encoder.format->metadata, "comment", header->recipe, 0) < 0)
        return fail_memory(error);
    return encoder_start(&mp4->encoder, x264 ? options : "", muxing, error);
}

static bool start_again_capped(Mp4 *mp4, Error *error) {
    work_note(mp4->work,
              "the clip runs over %.3g Mb/s, so it is encoded again under that cap, more slowly; a "
              "higher --crf avoids this",
              mp4->header->most_rate / 1e6);
    encoder_close(&mp4->encoder);
    mp4->clip.again = true;
    return start(mp4, true, error);
}

static void convert(const uint8_t *rgb, AVFrame *frame, YuvConverter *converter) {
    size_t width = (size_t)frame->width;
    for (ptrdiff_t row = 0; row < frame->height; row += 2, rgb += 6 * width) {
        uint8_t *upper = frame->data[0] + row * frame->linesize[0];
        converter(rgb, width,
                  (YuvRows){.upper = upper,
                            .lower = upper + frame->linesize[0],
                            .blue = frame->data[1] + row / 2 * frame->linesize[1],
                            .red = frame->data[2] + row / 2 * frame->linesize[2]});
    }
}

static bool add(Clip *clip, const uint8_t *rgb, Error *error) {
    Mp4 *mp4 = (Mp4 *)clip;
    if (!encoder_claim_frame(&mp4->encoder, error)) return false;
    convert(rgb, mp4->encoder.frame, CPU_CHOOSE(yuv_convert, mp4->work->cpu));
    if (!encoder_send_frame(&mp4->encoder, error)) return false;
    return !mp4->encoder.over_rate || start_again_capped(mp4, error);
}

static bool finish(Clip *clip, Error *error) {
    Mp4 *mp4 = (Mp4 *)clip;
    Encoder *encoder = &mp4->encoder;
    if (!encoder_drain(encoder, error)) return false;
    double seconds = (double)mp4->header->frames / mp4->header->fps;
    bool over_on_the_whole =
        encoder->most_rate > 0 && encoder->bits_written > encoder->most_rate * seconds;
    return encoder->over_rate || over_on_the_whole ? start_again_capped(mp4, error)
                                                   : encoder_commit(encoder, error);
}

static void release(Clip *clip) {
    Mp4 *mp4 = (Mp4 *)clip;
    encoder_close(&mp4->encoder);
    text_free(&mp4->path);
    free(mp4);
}

static Clip *open_clip(const char *path, const ClipHeader *header, const Work *work, Error *error) {
    Mp4 *mp4 = memory_new(1, sizeof *mp4, error);
    if (!mp4) return NULL;
    *mp4 = (Mp4){
        .clip = {.add = add, .finish = finish, .release = release}, .header = header, .work = work};
    text_add(&mp4->path, path);
    if (text_check(&mp4->path, error) && start(mp4, false, error)) return &mp4->clip;
    release(&mp4->clip);
    return NULL;
}

static bool load_recipe(FILE *file, Text *recipe, Error *error) {
    AVIOContext *window = av_file_open(fileno(file), false);
    AVFormatContext *format = window ? av_file_format(NULL) : NULL;
    int status = AVERROR(ENOMEM);
    if (format) {
        /* Naming the demuxer keeps a playlist in disguise from being followed. */
        const AVInputFormat *demuxer = av_find_input_format("mov");
        format->pb = window;
        status =
            demuxer ? avformat_open_input(&format, "", demuxer, NULL) : AVERROR_DEMUXER_NOT_FOUND;
    }
    const AVDictionaryEntry *tag =
        status >= 0 ? av_dict_get(format->metadata, "comment", NULL, 0) : NULL;
    if (tag && words_start(tag->value, "skein:")) text_add(recipe, tag->value);
    avformat_close_input(&format);
    av_file_close(window);
    if (status == AVERROR(ENOMEM)) return fail_memory(error);
    if (status < 0)
        return fail_input(error, "the MP4 is damaged or cut short: %s", av_err2str(status));
    return text_check(recipe, error);
}

const ClipFormat MP4_FORMAT = {
    .file = {.name = "mp4", .endings = {"mp4"}, .load_recipe = load_recipe, .kind = FILE_MP4},
    .even_sides = true,
    .for_platforms = true,
    .open = open_clip,
};
