/* The keys that shape the picture and its file. None of them changes the flight. */
#include "base/limits.h"
#include "brush/brush.h"
#include "loop/loop.h"
#include "paint/blend.h"
#include "preset/check.h"
#include "preset/keys.h"

#define SOURCES                                                                                    \
    CHOICES("index", "species", "birth", "speed", "heading", "age", "time", "density", "depth",    \
            "fear", "x", "y", "noise", "random", "image", "distance", "scale", "mingle")
#define PLACED                                                                                     \
    (KIND(SOURCE_X) | KIND(SOURCE_Y) | KIND(SOURCE_NOISE) | KIND(SOURCE_IMAGE) |                   \
     KIND(SOURCE_DISTANCE))
#define BROAD RANGE(0, 100000), .unit = "units", .section = &NUMBER_MAPPING
#define SHARE RANGE(0, 1)
#define FITS CHOICES("cover", "contain", "paint")

/* clang-format off */
#define SOURCE_KEY KEY("by", Mapping, by, KEY_CHOICE, NULL, "What it follows. Each source runs from 0 to 1.", SOURCES, .odds = 2, .shunned = KIND(SOURCE_INDEX) | KIND(SOURCE_SPECIES) | KIND(SOURCE_FEAR) | KIND(SOURCE_DEPTH) | KIND(SOURCE_SCALE) | KIND(SOURCE_MINGLE), .flags = KEY_REQUIRED)
#define SHAPING_KEYS \
    KEY("domain", Mapping, domain, KEY_NUMBERS, "[0, 1]", "The stretch of the source that is used; beyond it the ends hold.", RANGE(-100, 100), COUNT(2, 2), USEFUL(0, 1), .flags = KEY_UNBRED), \
    KEY("curve", Mapping, curve, KEY_NUMBER, "1", "Raises the source to this power: above 1, most boids get the first end.", RANGE(0.01, 100), USEFUL(0.6, 10), .flags = KEY_RATIO), \
    KEY("at", Mapping, at, KEY_CHOICE, "now", "Read where the boid is now, or where it was born.", CHOICES("now", "birth"), .kinds = PLACED, .odds = 0.4F), \
    KEY("scale", Mapping, scale, KEY_NUMBER, "300", "The size of the patches.", RANGE(0.01, FAR), .unit = "units", .kinds = KIND(SOURCE_NOISE), USEFUL(150, 700), .flags = KEY_RATIO), \
    KEY("from", Mapping, from, KEY_LENGTHS, CENTRE, "Where the distance is 0. It is 1 at the farthest corner of the world.", PLACE, .kinds = KIND(SOURCE_DISTANCE), USEFUL(20, 80)), \
    KEY("crowd", Mapping, crowd, KEY_NUMBER, "12", "The number of neighbours that reads as 0.5.", RANGE(0.01, HEAVY), .unit = "boids", .kinds = KIND(SOURCE_DENSITY), USEFUL(10, 80), .flags = KEY_RATIO), \
    KEY("image", Mapping, image, KEY_IMAGE, NULL, "The picture, fitted into the world. Black is 0; white and clear are 1.", .kinds = KIND(SOURCE_IMAGE), .flags = KEY_REQUIRED)

const Section NUMBER_MAPPING = SECTION("a mapped number", Mapping, NULL,
    SOURCE_KEY,
    KEY("range", Mapping, range, KEY_NUMBERS, NULL, "The values where the source is 0 and 1.", RANGE(-FAR, FAR), COUNT(2, 2), USEFUL(0, 1), .flags = KEY_REQUIRED),
    SHAPING_KEYS);

static const Section WOBBLE = SECTION("a mapped colour's wobble", Wobble, NULL,
    KEY("amount", Wobble, amount, KEY_NUMBER, "20", "How far the hue swings each way.", RANGE(-360, 360), .unit = "degrees", USEFUL(5, 40), .flags = KEY_RATIO),
    KEY("rate", Wobble, rate, KEY_NUMBER, "0.002", "How fast.", RANGE(-1000, 1000), .unit = "radians a step", USEFUL(0.001, 0.02), .flags = KEY_RATIO));

static const Section COLOR_MAPPING = SECTION("a mapped colour", Mapping, NULL,
    SOURCE_KEY,
    KEY("range", Mapping, range, KEY_NUMBERS, "[0, 1]", "The places in the palette where the source is 0 and 1.", SHARE, COUNT(2, 2), USEFUL(0, 1)),
    SHAPING_KEYS,
    KEY("colors", Mapping, colors, KEY_COLORS, NULL, "Colours of its own. Their alpha multiplies the layer's.", .otherwise = "the palette", .flags = KEY_TRANSLUCENT | KEY_COLORING),
    KEY("stepped", Mapping, stepped, KEY_SWITCH, "false", "Takes the colours as they are, rather than blending them in OKLab.", .odds = 0.2F),
    KEY("cycle", Mapping, cycle, KEY_SWITCH, "false", "Blends the last colour back into the first, for rings and headings.", .odds = 0.3F),
    KEY("own_colors", Mapping, own_colors, KEY_SWITCH, "false", "Paints in the picture's colours instead of the palette's.", .kinds = KIND(SOURCE_IMAGE), .odds = NEVER),
    KEY("lighten", Mapping, lighten, KEY_NUMBER, "0", "Added to the HSL lightness.", RANGE(-1, 1), USEFUL(-0.1, 0.1)),
    KEY("wobble", Mapping, wobble, KEY_OPTIONAL, NULL, "Turns the hue by amount × sin(rate × step + a phase for each boid).", .section = &WOBBLE, .odds = NEVER));

const Section LAYER_SECTION = SECTION("paint.NAME", Layer, check_layer,
    KEY("brush", Layer, brush, KEY_CHOICE, "stroke", "The kind of mark.", .table = brush_kind, .odds = 1.5F),
    KEY("species", Layer, species, KEY_SPECIES, NULL, "Who paints it.", .otherwise = "all"),
    KEY("color", Layer, mapped.color, KEY_PAINT, "{by: birth}", "A CSS colour, or a place in the palette.", .section = &COLOR_MAPPING, .odds = 0.5F),
    KEY("alpha", Layer, mapped.alpha, KEY_MAPPED, "0.1", "The opacity of one mark.", SHARE, .section = &NUMBER_MAPPING, USEFUL(0.03, 0.6), .odds = 0.3F, .flags = KEY_RATIO),
    KEY("width", Layer, mapped.width, KEY_MAPPED, "1", "The width of the line.", BROAD, USEFUL(0.5, 2), .odds = 0.7F, .flags = KEY_PROMINENT | KEY_RATIO),
    KEY("cap", Layer, cap, KEY_CHOICE, "continuous", "One even line, or a capsule for each step.", CHOICES("continuous", "round"), .odds = NEVER),
    KEY("radius", Layer, mapped.radius, KEY_MAPPED, "1", "Of the dot, the ring or a grain.", BROAD, USEFUL(0.5, 2), .odds = 0.3F, .flags = KEY_RATIO),
    KEY("softness", Layer, mapped.softness, KEY_MAPPED, "0", "The share of the radius over which a dot fades out; 1 is a glow.", SHARE, .section = &NUMBER_MAPPING, USEFUL(0, 1), .odds = NEVER),
    KEY("length", Layer, length, KEY_WHOLE, NULL, "How far back it reaches. A ribbon with a length is laid whole, as a present layer, so that ribbons stack rather than weave.", RANGE(0, 1000), .unit = "steps", .otherwise = "20 for a trail, 0 for a ribbon", USEFUL(10, 60), .flags = KEY_RATIO),
    KEY("shape", Layer, shape, KEY_CHOICE, NULL, "The glyph, which points along the heading.", CHOICES("dart", "arrowhead", "polygon"), .otherwise = "dart, or polygon if there are points", .odds = 0.3F, .shunned = KIND(GLYPH_POLYGON)),
    KEY("points", Layer, points, KEY_POINTS, NULL, "A polygon's corners, in multiples of size; x is forward.", RANGE(-100, 100), COUNT(2, 2), USEFUL(-100, 100), .flags = KEY_UNBRED),
    KEY("size", Layer, mapped.size, KEY_MAPPED, "6", "From the figure's middle to its tip.", BROAD, USEFUL(3, 9), .odds = 0.3F, .flags = KEY_RATIO),
    KEY("grains", Layer, grains, KEY_WHOLE, "16", "Grains a step.", RANGE(1, 1000), USEFUL(6, 30), .flags = KEY_RATIO),
    KEY("sweep", Layer, mapped.sweep, KEY_MAPPED, "30", "How far across the path they fall.", BROAD, USEFUL(15, 120), .odds = 0.2F, .flags = KEY_RATIO),
    KEY("wander", Layer, wander, KEY_NUMBER, "0.01", "How fast the sweep widens and narrows.", SHARE, .unit = "changes a step", USEFUL(0.003, 0.02), .flags = KEY_RATIO),
    KEY("reach", Layer, mapped.reach, KEY_MAPPED, "40", "The longest link. Links fade as they near it.", BROAD, USEFUL(20, 120), .odds = 0.2F, .flags = KEY_RATIO),
    KEY("links", Layer, links, KEY_WHOLE, "3", "Each boid is tied to so many of its nearest.", RANGE(1, LIMIT_LINKS), USEFUL(2, 4)),
    KEY("twist", Layer, twist, KEY_NUMBER, "0", "How fast the ribbon turns over, showing its edge and its darker back.", RANGE(0, 90), .unit = "degrees a step", USEFUL(1, 6), .odds = 0.5F, .flags = KEY_RATIO),
    KEY("span", Layer, mapped.span, KEY_MAPPED, "24", "From tip to tip.", BROAD, USEFUL(12, 60), .odds = 0.2F, .flags = KEY_RATIO),
    KEY("glide", Layer, glide, KEY_NUMBER, "0.3", "About the share of the time that the wings hold still.", SHARE, USEFUL(0, 0.6)),
    KEY("beat", Layer, beat, KEY_NUMBER, "24", "The time of one beat of the wings or the tail.", RANGE(1, 100000), .unit = "steps", USEFUL(15, 60), .flags = KEY_RATIO),
    KEY("every", Layer, every, KEY_WHOLE, "1", "Paints only every so many steps.", RANGE(1, LIMIT_STEPS), .unit = "steps", USEFUL(2, 12), .flags = KEY_RATIO),
    KEY("window", Layer, window, KEY_NUMBERS, NULL, "The first and the last step that it paints.", RANGE(0, LIMIT_STEPS), COUNT(2, 2), .unit = "steps", .otherwise = "all", USEFUL(0, 900), .flags = KEY_RISING | KEY_UNBRED),
    KEY("present", Layer, present, KEY_SWITCH, "false", "Shows only the latest step, over the rest, and leaves nothing on the canvas.", .odds = NEVER),
    KEY("ease", Layer, ease, KEY_NUMBERS, "[0, 0]", "The shares of a boid's life over which its marks fade in and out.", SHARE, COUNT(2, 2), USEFUL(0.05, 0.5)),
    KEY("taper", Layer, taper, KEY_NUMBER, "0", "How much of the easing narrows the mark rather than fading it.", SHARE, USEFUL(0, 1)),
    KEY("symmetry", Layer, symmetry, KEY_WHOLE, "1", "Repeats each mark so many times round the world's centre.", RANGE(1, LIMIT_SYMMETRY), USEFUL(2, 9), .odds = 3, .flags = KEY_IN_STEP),
    KEY("mirror", Layer, mirror, KEY_CHOICE, "none", "Repeats each mark from left to right (x), or from top to bottom (y).", CHOICES("none", "x", "y", "both"), .odds = 1.5F, .shunned = KIND(MIRROR_Y), .flags = KEY_IN_STEP));

const Section CAMERA_SECTION = SECTION("camera", Camera, NULL,
    KEY("perspective", Camera, perspective, KEY_NUMBER, "1000", "The distance at which things have their own size: the scale is perspective / distance.", RANGE(1, FAR), .unit = "units", USEFUL(600, 2400), .flags = KEY_RATIO),
    KEY("position", Camera, position, KEY_LENGTHS, NULL, "The eye. It looks at the world's centre.", RANGE(-FAR, FAR), COUNT(3, 3), .otherwise = "[50%, 50%, -perspective]", USEFUL(-150, 150)),
    KEY("orbit", Camera, orbit, KEY_NUMBER, "0", "Moves the eye round the world's upright axis.", RANGE(-90, 90), .unit = "degrees a step", USEFUL(-0.2, 0.2)),
    KEY("zoom", Camera, zoom, KEY_NUMBER, "1", "Enlarges the view.", RANGE(0.001, 1000), USEFUL(0.8, 1.4), .flags = KEY_RATIO),
    KEY("haze", Camera, haze, KEY_NUMBER, "1", "Opacity is the scale to this power; 0 keeps far marks as strong as near ones.", RANGE(0, 16), USEFUL(0, 2)));

static const Section BLOOM = SECTION("canvas.bloom", Bloom, NULL,
    KEY("strength", Bloom, strength, KEY_NUMBER, "0.2", "How much is added.", RANGE(0, 10), USEFUL(0.04, 0.25), .flags = KEY_PROMINENT | KEY_RATIO),
    KEY("radius", Bloom, radius, KEY_LENGTH, "2%", "How far it spreads.", RANGE(0, FAR), USEFUL(1, 4), .flags = KEY_RATIO));

const Section CANVAS_SECTION = SECTION("canvas", Canvas, NULL,
    KEY("background", Canvas, background, KEY_COLORS, NULL, "The ground. Several colours make a gradient.", .otherwise = "the palette's, or one that suits the blend", .flags = KEY_COLORING),
    KEY("gradient", Canvas, gradient, KEY_CHOICE, "linear", "A gradient runs across the world, or from its centre to its corners.", CHOICES("linear", "radial"), .odds = NEVER, .flags = KEY_COLORING),
    KEY("angle", Canvas, angle, KEY_NUMBER, "90", "The way a linear gradient runs, clockwise from east.", RANGE(-360, 360), .unit = "degrees", USEFUL(0, 180), .flags = KEY_COLORING),
    KEY("blend", Canvas, blend, KEY_CHOICE, "over", "Paint covers, adds up as light, or darkens as ink.", .table = blend_kind, .odds = NEVER, .flags = KEY_COLORING),
    KEY("fade", Canvas, fade, KEY_NUMBER, "0", "The share of the way back to the ground each step: 0 never clears, 1 shows only the present.", SHARE, USEFUL(0, 0.05)),
    KEY("exposure", Canvas, exposure, KEY_NUMBER, "1", "Multiplies every mark's opacity. auto measures the painting.", RANGE(0, 10000), .word = "auto", USEFUL(0.5, 2), .flags = KEY_RATIO),
    KEY("gain", Canvas, gain, KEY_NUMBER, "1", "Multiplies the exposure, which makes auto stronger or fainter.", RANGE(0, 1000), USEFUL(0.8, 1.6), .flags = KEY_PROMINENT | KEY_RATIO),
    KEY("margin", Canvas, margin, KEY_LENGTH, "0", "A border of bare ground inside the picture's edge.", RANGE(0, FAR), USEFUL(3, 8), .flags = KEY_RATIO),
    KEY("bloom", Canvas, bloom, KEY_OPTIONAL, NULL, "A halo round the paint.", .section = &BLOOM, .odds = 0.3F));

const Section OUTPUT_SECTION = SECTION("output", Print, check_output,
    KEY("size", Print, size, KEY_SIZE, "3000", "The picture's size. One number is the long side; paper takes the world's orientation."),
    KEY("dpi", Print, dpi, KEY_NUMBER, "300", "Pixels an inch.", RANGE(1, 100000), USEFUL(150, 600), .flags = KEY_RATIO),
    KEY("bleed", Print, bleed, KEY_DISTANCE, "0mm", "Added on every side, for trimming. The painting runs on into it."),
    KEY("fit", Print, fit, KEY_CHOICE, "cover", "In a frame of another shape: fill it, or show the whole world. paint frames the painting itself, in a frame of any shape.", FITS),
    KEY("crop", Print, crop, KEY_NUMBERS, NULL, "X, Y, width and height of the only part to render.", RANGE(0, LIMIT_SIDE), COUNT(4, 4), .unit = "pixels", .otherwise = "the whole", USEFUL(0, 10000)),
    KEY("depth", Print, depth, KEY_WHOLE, "8", "Bits a sample in a PNG: 8 or 16.", RANGE(8, 16), USEFUL(8, 16)),
    KEY("transparent", Print, transparent, KEY_SWITCH, "false", "Leaves the ground out."),
    KEY("painter", Print, painter, KEY_CHOICE, "auto", "Takes the fast path where it applies, or sends every mark through Cairo.", CHOICES("auto", "cairo")));

const Section VIDEO_SECTION = SECTION("video", Video, NULL,
    KEY("loop", Video, loop, KEY_CHOICE, "seamless", "Perpetual motion; the painting grows, holds and dissolves; or it only grows.", CHOICES("seamless", "reveal", "none")),
    KEY("for", Video, target, KEY_CHOICE, "none", "A platform's size and limits. The world is reshaped to it, unless fit is given.", CHOICES("none", "reel", "square", "portrait", "wide", "4k")),
    KEY("size", Video, size, KEY_SIZE, NULL, "The clip's size.", .otherwise = "the target's, or 1080 on the short side"),
    KEY("fit", Video, fit, KEY_CHOICE, NULL, "Frames the poster's own flight, as output.fit does.", FITS, .otherwise = "paint if output.fit is; else reshape for a target, or else cover"),
    KEY("seconds", Video, seconds, KEY_NUMBER, "10", "Its length.", RANGE(0.01, 3600), .unit = "seconds", USEFUL(3, 60), .flags = KEY_RATIO),
    KEY("fps", Video, fps, KEY_WHOLE, "30", "Frames a second.", RANGE(1, 240), USEFUL(24, 60)),
    KEY("crf", Video, crf, KEY_NUMBER, "20", "H.264 quality: lower is finer and larger.", RANGE(1, 51), USEFUL(16, 26)),
    KEY("pace", Video, pace, KEY_NUMBER, "60", "How fast a seamless loop flies.", RANGE(1, 10000), .unit = "steps a second", USEFUL(15, 120), .flags = KEY_RATIO),
    KEY("flow", Video, flow, KEY_CHOICE, NULL, "Light runs along the poster's threads, or the flock itself flies on.", .table = flow_kind, .otherwise = "flock if canvas.fade is above 0, or else threads"),
    KEY("trail", Video, trail, KEY_NUMBER, "0.5", "The time in which paint fades to half in a seamless loop, unless canvas.fade is quicker.", RANGE(0.01, 10), .unit = "seconds", USEFUL(0.2, 1.5), .flags = KEY_RATIO),
    KEY("stagger", Video, stagger, KEY_NUMBER, "1", "The share of the loop over which threads set off, or boids hand over to their next selves.", SHARE, USEFUL(0, 1)),
    KEY("stagger_by", Video, stagger_by, KEY_CHOICE, "random", "Threads set off at random, or in order of birth, as a wave.", CHOICES("random", "birth")),
    KEY("copies", Video, copies, KEY_WHOLE, "1", "Deals the threads into so many waves, at even phases.", RANGE(1, 64), USEFUL(1, 4)),
    KEY("share", Video, share, KEY_NUMBER, "1", "The share of the threads that move. Fewer compress better.", RANGE(0.001, 1), USEFUL(0.2, 1)),
    KEY("underlay", Video, underlay, KEY_NUMBER, "0", "The strength of the finished painting beneath a seamless loop.", SHARE, USEFUL(0, 0.4)),
    KEY("gain", Video, gain, KEY_NUMBER, "1", "The strength of the moving paint in a seamless loop.", RANGE(0, 1000), USEFUL(0.5, 1.5), .flags = KEY_RATIO),
    KEY("thicken", Video, thicken, KEY_NUMBER, "1", "Widens the moving lines of a seamless loop, keeping their ink, so that they outlive compression.", RANGE(0.1, 100), USEFUL(1, 3.5), .flags = KEY_RATIO));
/* clang-format on */
