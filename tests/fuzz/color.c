/* Any colour that is read is written as itself. */
#include "fuzz.h"

#include "color/color.h"

static void fuzz(const char *input, size_t length) {
    (void)length;
    Error error = {0};
    Color color, again;
    if (!settled(color_parse(input, &color, &error), &error)) return;
    Text hex = {0};
    color_write(color, &hex);
    require(color_parse(hex.data, &again, &error) && memcmp(&color, &again, sizeof color) == 0);
    text_free(&hex);
}
