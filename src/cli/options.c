#include "cli/commands.h"
#include "preset/keys.h"

#define POSTER (1U << COMMAND_POSTER)
#define VIDEO (1U << COMMAND_VIDEO)
#define GALLERY (1U << COMMAND_GALLERY)
#define LIVE (1U << COMMAND_LIVE)
#define TRACE (1U << COMMAND_TRACE)
#define SHOW (1U << COMMAND_SHOW)
#define PAINTING (POSTER | VIDEO | GALLERY | LIVE | SHOW)
#define FLYING (PAINTING | TRACE)
#define STILLS (POSTER | GALLERY | SHOW)
#define CLIPS (VIDEO | GALLERY | SHOW)
#define ALL (~0U)

/* clang-format off */
const Command COMMANDS[COMMAND_COUNT] = {
    [COMMAND_POSTER] = {"poster", "PRESET", "Render a picture: PNG, PDF or SVG.",
        "PRESET is a built-in name, a YAML file, or a PNG or MP4 that skein made. The picture goes to out/NAME-SEED-DIGEST.png unless -o says otherwise, and its path is printed.",
        "skein poster silk --seed 7\nskein poster silk --seed 7 --size A2 --bleed 3mm -o out/print.png\nskein poster out/print.png --size 9000\nskein poster fur --palette ember --set steps=300\nskein poster ribbons --size A3 --plotter", 1, 1, run_poster},
    [COMMAND_VIDEO] = {"video", "PRESET", "Render a loop: MP4, GIF or numbered PNG frames.",
        "The clip goes to out/NAME-SEED-DIGEST.mp4 unless -o names an .mp4, a .gif or a pattern such as frames/%05d.png.",
        "skein video silk --seed 7 --for reel\nskein video rose --loop reveal --seconds 8\nskein video silk --size 480 --seconds 4 -o out/silk.gif", 1, 1, run_video},
    [COMMAND_GALLERY] = {"gallery", "PRESET...", "Render many seeds and variations, with a page to choose from.",
        "Each PRESET is a name, a file or a folder of presets. The works go to out/gallery unless -o names another folder. Running it again renders only what is missing, damaged or outdated.",
        "skein gallery silk --seeds 1..24\nskein gallery silk incense --seeds 1..100 --sweep palette=ember,glacier -o out/show\nskein gallery silk --seeds 1..1000 --slurm --tasks 20 --sbatch=--time=30", 1, INT32_MAX, run_gallery},
    [COMMAND_LIVE] = {"live", "PRESET", "Tune a preset by eye in the browser.",
        "Serves a page on this machine only, prints its URL, and opens it. Ctrl-C stops it.",
        "skein live silk\nskein live mine.yaml --port 8123 --no-open", 1, 1, run_live},
    [COMMAND_TRACE] = {"trace", "PRESET", "Print the flight as CSV.",
        "The columns are step,species,id,x,y,z,vx,vy,vz. Step 0 is the start of painting, after any warm-up.",
        "skein trace classic --every 100\nskein trace silk --seed 7 --hash", 1, 1, run_trace},
    [COMMAND_SHOW] = {"show", "PRESET", "Check a preset, and print it with everything resolved.",
        "What it prints is a preset too.",
        "skein show silk\nskein show silk --palette glacier --aspect 16:9", 1, 1, run_show},
    [COMMAND_PRESETS] = {"presets", "", "List the built-in presets.",
        "A line each: the name, then the title.", "skein presets", 0, 0, run_presets},
    [COMMAND_PALETTE] = {"palette", "[NAME|FILE|LIST]", "Print a palette's colours, or list the built-in palettes.",
        "A file may be GIMP .gpl, .hex, Paint.NET .txt, JASC .pal, Adobe .ase or .aco, or a PNG. A URL that ends in colours is read, never fetched.",
        "skein palette\nskein palette ember\nskein palette '#264653, #2a9d8f, gold'", 0, INT32_MAX, run_palette},
    [COMMAND_REFERENCE] = {"reference", "TOPIC", "Print a reference: keys, commands, schema, man, bash, zsh or fish.",
        "keys and commands are Markdown, schema is a JSON Schema for editors, and the last three are shell completions.",
        "skein reference keys\nskein reference schema", 1, 1, run_reference},
};

const Option OPTIONS[] = {
    {"seed", 's', "SEED", FLYING, "A whole number, any text, or random.", .key = "seed"},
    {"seeds", 0, "LIST", GALLERY, "Ranges and single seeds, as in 1..100,500,dawn.", .id = OPTION_SEEDS},
    {"sweep", 0, "KEY=A,B,C", GALLERY, "Render each of these values of a key. May be repeated.", .id = OPTION_SWEEP},
    {"set", 0, "KEY=VALUE", FLYING, "Change a key: a dotted path and a YAML value. May be repeated.", .id = OPTION_SET},
    {"palette", 0, "PALETTE", FLYING, "A name, a file, a list of colours or a URL that ends in them.", .key = "palette"},
    {"aspect", 0, "W:H", FLYING, "Reshape the world, keeping its area. This changes the flight.", .id = OPTION_ASPECT},
    {"size", 0, "SIZE", STILLS | VIDEO | TRACE, "3000x2000, 3000 (the long side), A2, letter, 24x36in or 50x70cm.", .key = "output.size", .video_key = "video.size"},
    {"fit", 0, "FIT", STILLS | VIDEO, "How the world fills a frame of another shape", .key = "output.fit", .video_key = "video.fit"},
    {"dpi", 0, "N", STILLS, "Pixels an inch; 300 unless given.", .key = "output.dpi"},
    {"bleed", 0, "LENGTH", STILLS, "Paint this far past each edge, as in 3mm.", .key = "output.bleed"},
    {"crop", 0, "X,Y,W,H", STILLS, "Render only these pixels of the picture.", .key = "output.crop"},
    {"depth", 0, "BITS", STILLS, "8 or 16 bits a sample.", .key = "output.depth"},
    {"transparent", 0, NULL, STILLS, "Leave the ground out.", .key = "output.transparent"},
    {"plotter", 0, NULL, POSTER, "Write an SVG of lines for a pen plotter.", .id = OPTION_PLOTTER},
    {"video", 0, NULL, GALLERY, "Render loops rather than stills.", .id = OPTION_VIDEO},
    {"for", 0, "TARGET", CLIPS, "A platform's size and limits", .key = "video.for"},
    {"loop", 0, "KIND", CLIPS, "The kind of clip", .key = "video.loop"},
    {"seconds", 0, "N", CLIPS, "The clip's length.", .key = "video.seconds"},
    {"fps", 0, "N", CLIPS, "Frames a second.", .key = "video.fps"},
    {"crf", 0, "N", CLIPS, "H.264 quality, from 1 to 51; lower is finer.", .key = "video.crf"},
    {"shard", 0, "K/N", GALLERY, "Render only the Kth of N shares, K counting from 1, and no index.", .id = OPTION_SHARD},
    {"dry-run", 0, NULL, GALLERY, "List the jobs, and render nothing.", .id = OPTION_DRY_RUN},
    {"slurm", 0, NULL, GALLERY, "Submit the shards and then the index to Slurm, and print the two job ids.", .id = OPTION_SLURM},
    {"tasks", 0, "N", GALLERY, "How many shards --slurm makes; 16 unless given.", .id = OPTION_TASKS},
    {"sbatch", 0, "OPTION", GALLERY, "Pass one option on to sbatch. May be repeated.", .id = OPTION_SBATCH},
    {"every", 0, "N", TRACE, "Only every Nth step.", .id = OPTION_EVERY},
    {"hash", 0, NULL, TRACE, "Print one hash of those steps instead.", .id = OPTION_HASH},
    {"port", 0, "N", LIVE, "The port; 0, the default, picks a free one.", .id = OPTION_PORT},
    {"no-open", 0, NULL, LIVE, "Do not open the browser.", .id = OPTION_NO_OPEN},
    {"output", 'o', "PATH", POSTER | VIDEO | GALLERY | TRACE | SHOW, "Where to write. Missing folders are made; - is standard output.", .id = OPTION_OUTPUT},
    {"painter", 0, "PAINTER", FLYING, "Take the fast path where it applies, or send every mark through Cairo", .key = "output.painter"},
    {"threads", 0, "N", FLYING, "How many threads; one for each processor allowed, unless given.", .id = OPTION_THREADS},
    {"cpu", 0, "LEVEL", FLYING, "The widest vectors to use, which changes only the speed", .id = OPTION_CPU},
    {"timings", 0, NULL, POSTER | VIDEO | TRACE, "Print the seconds that each stage took.", .id = OPTION_TIMINGS},
    {"quiet", 'q', NULL, ALL, "No progress bar and no notes.", .id = OPTION_QUIET},
    {"help", 'h', NULL, ALL, "Show the help.", .id = OPTION_HELP},
    {NULL},
};
/* clang-format on */

const char *const EXIT_CODES_HELP = "The exit code is 0 for success, 2 for bad input, 1 for a "
                                    "failure on the way, and 128+N after signal N.";

const char *option_choice(const Option *option, int index) {
    if (option->id == OPTION_CPU) return CPU_NAMES[index];
    return option->key ? key_choice(key_at(option->key), index) : NULL;
}
