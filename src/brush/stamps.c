/* The brushes that stamp one shape where the boid is: dot, ring and glyph. */
#include "brush/look.h"

static Mark stamp_at(const BrushContext *context, const Sample *sample, MarkShape shape,
                     float *scale) {
    Look look = brush_look(context, sample);
    Mark mark = brush_mark(context, sample, shape);
    mark.x[0] = mark.x[1] = look.x;
    mark.y[0] = mark.y[1] = look.y;
    mark.alpha[0] = mark.alpha[1] = look.alpha * brush_progress(context);
    *scale = look.scale;
    return mark;
}

void brush_dot(const BrushContext *context) {
    Sample sample = brush_sample(context);
    float scale;
    Mark mark = stamp_at(context, &sample, MARK_CAPSULE, &scale);
    mark.radius[0] = mark.radius[1] = brush_number(context, DIAL_RADIUS, &sample) * scale;
    mark.softness = brush_number(context, DIAL_SOFTNESS, &sample);
    brush_emit(context, &mark);
}

void brush_ring(const BrushContext *context) {
    Sample sample = brush_sample(context);
    float scale;
    Mark mark = stamp_at(context, &sample, MARK_RING, &scale);
    mark.radius[0] = brush_number(context, DIAL_RADIUS, &sample) * scale;
    mark.radius[1] = brush_number(context, DIAL_WIDTH, &sample) * scale / 2;
    brush_emit(context, &mark);
}

void brush_glyph(const BrushContext *context) {
    Sample sample = brush_sample(context);
    float scale;
    Mark mark = stamp_at(context, &sample, MARK_OUTLINE, &scale);
    float size = brush_number(context, DIAL_SIZE, &sample) * scale;
    Vector axis = vector_scale(sample_heading(&sample), size);
    mark.x[1] = axis.x;
    mark.y[1] = axis.y;
    mark.radius[0] = size * context->layer->outline_reach;
    mark.outline = (uint16_t)(context->layer - context->scene->layers.items);
    brush_emit(context, &mark);
}

/* The quadratic B-spline of a closed polygon: each corner becomes a curve between two midpoints. */
static bool add_rounded(Outline *outline, const Corner *corners, size_t count, Error *error) {
    enum { PIECES = 12 };
    for (size_t i = 0; i < count * PIECES; i++) {
        const Corner *a = &corners[i / PIECES], *b = &corners[(i / PIECES + 1) % count],
                     *c = &corners[(i / PIECES + 2) % count];
        float t = (float)(i % PIECES) / PIECES, first = (1 - t) * (1 - t) / 2, last = t * t / 2,
              middle = 1 - first - last;
        if (!outline_add(outline, a->x * first + b->x * middle + c->x * last,
                         a->y * first + b->y * middle + c->y * last, i == 0, error))
            return false;
    }
    return true;
}

bool glyph_prepare(SceneLayer *layer, Outline *outline, Error *error) {
    static const Corner DART[] = {
        {1, 0, true}, {-0.75F, 0.55F, false}, {-0.35F, 0, false}, {-0.75F, -0.55F, false}};
    static const Corner ARROWHEAD[] = {
        {1.12F, 0, true},   {0.6F, 0.24F, false},    {-0.5F, 0.7F, false},  {-0.95F, 0.66F, false},
        {-0.35F, 0, false}, {-0.95F, -0.66F, false}, {-0.5F, -0.7F, false}, {0.6F, -0.24F, false}};
    const Layer *settings = layer->settings;
    bool ok = settings->shape != GLYPH_ARROWHEAD ||
              add_rounded(outline, ARROWHEAD, COUNT_OF(ARROWHEAD), error);
    for (size_t i = 0; ok && settings->shape == GLYPH_DART && i < COUNT_OF(DART); i++)
        ok = outline_add(outline, DART[i].x, DART[i].y, i == 0, error);
    for (size_t i = 0; ok && i < settings->points.count; i++) {
        const Length *point = settings->points.items[i].axis;
        ok = outline_add(outline, point[0].value / (point[0].percent ? 100.0F : 1),
                         point[1].value / (point[1].percent ? 100.0F : 1), i == 0, error);
    }
    for (size_t i = 0; i < outline->count; i++) {
        layer->outline_reach =
            greater(layer->outline_reach,
                    vector_length(vector(outline->corners[i].x, outline->corners[i].y, 0)));
    }
    return ok;
}
