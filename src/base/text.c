#include "base/text.h"

#include "base/memory.h"
#include "base/utf8.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool make_room(Text *text, size_t more) {
    if (!text->failed) {
        text->failed = !memory_reserve(&text->data, &text->capacity, text->length + more + 16, 1);
    }
    return !text->failed;
}

void text_bytes(Text *text, const void *bytes, size_t length) {
    if (!make_room(text, length)) return;
    if (length) memcpy(text->data + text->length, bytes, length);
    text->length += length;
    text->data[text->length] = '\0';
}

void text_add(Text *text, const char *string) {
    text_bytes(text, string, strlen(string));
}

void text_format(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length < 0 || !make_room(text, (size_t)length)) return;
    va_start(arguments, format);
    vsnprintf(text->data + text->length, (size_t)length + 1, format, arguments);
    va_end(arguments);
    text->length += (size_t)length;
}

void text_number(Text *text, float number) {
    char digits[128];
    for (int places = 0; places < 60; places++) {
        snprintf(digits, sizeof digits, "%.*f", places, (double)number);
        if ((float)strtod(digits, NULL) == number) break;
    }
    text_add(text, digits);
}

/* Markup, controls, and what YAML or JavaScript take for a line break or refuse to read. */
static bool needs_escape(uint32_t code) {
    return code < ' ' || code == '<' || (code >= 0x7f && code < 0xa0) || code == 0x2028 ||
           code == 0x2029 || code == 0xfeff || (code >= 0xfffd && code <= 0xffff);
}

void text_quoted(Text *text, const char *string) {
    text_add(text, "\"");
    while (*string) {
        uint32_t code;
        size_t length = utf8_next(string, &code);
        if (code == '"' || code == '\\') text_add(text, "\\");
        if (needs_escape(code)) {
            text_format(text, "\\u%04x", code);
        } else {
            text_bytes(text, string, length);
        }
        string += length;
    }
    text_add(text, "\"");
}

void text_shell(Text *text, const char *string) {
    bool plain = *string != '\0' && *string != '=';
    for (const char *at = string; *at; at++) {
        plain = plain && (isalnum((unsigned char)*at) || strchr("_-./:=,+", *at));
    }
    if (plain) {
        text_add(text, string);
        return;
    }
    text_add(text, "'");
    for (; *string; string++) {
        text_bytes(text, *string == '\'' ? "'\\''" : string, *string == '\'' ? 4 : 1);
    }
    text_add(text, "'");
}

void text_slug(Text *text, const char *string, size_t limit) {
    size_t start = text->length;
    bool gap = false;
    for (size_t length; *string && text->length - start < limit; string += length) {
        uint32_t code;
        length = utf8_next(string, &code);
        bool begun = text->length > start;
        bool letter = isalnum((unsigned char)*string) || (code >= 0xc0 && code < 0x2000) ||
                      (code >= 0x3040 && code < 0xd800);
        if (!letter && !(begun && strchr("._-", *string))) {
            gap = begun;
            continue;
        }
        if (gap) text_add(text, "_");
        gap = false;
        text_bytes(text, string, length);
    }
    if (text->length == start) text_add(text, "x");
}

const char *text_string(const Text *text) {
    return text->data ? text->data : "";
}

bool text_check(const Text *text, Error *error) {
    return !text->failed || fail_memory(error);
}

void text_clear(Text *text) {
    text->length = 0;
    if (text->data) text->data[0] = '\0';
}

void text_free(Text *text) {
    free(text->data);
    *text = (Text){0};
}
