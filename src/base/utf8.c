#include "base/utf8.h"

size_t utf8_next(const char *string, uint32_t *code) {
    static const uint32_t LOWEST[] = {0, 0, 0x80, 0x800, 0x10000};
    const uint8_t *bytes = (const uint8_t *)string;
    *code = bytes[0];
    if (bytes[0] < 0x80) return 1;
    *code = 0xfffd;
    if (bytes[0] < 0xc0 || bytes[0] > 0xf4) return 1;
    size_t length = bytes[0] < 0xe0 ? 2 : bytes[0] < 0xf0 ? 3 : 4;
    uint32_t value = bytes[0] & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80) return 1;
        value = value << 6 | (bytes[i] & 0x3fU);
    }
    if (value < LOWEST[length] || value > 0x10ffff || (value >= 0xd800 && value < 0xe000)) return 1;
    *code = value;
    return length;
}
