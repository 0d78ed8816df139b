#include "preset/schema.h"

#include "preset/keys.h"

static void write_section(const Section *section, Text *out);

static void write_choices(const Key *key, Text *out) {
    for (int i = 0; key_choice(key, i); i++)
        text_format(out, "%s\"%s\"", i ? ", " : "[", key_choice(key, i));
    text_add(out, "]");
}

static void write_number(const Key *key, const char *type, Text *out) {
    text_format(out, "{\"type\": \"%s\", \"minimum\": %.10g, \"maximum\": %.10g}", type, key->min,
                key->max);
}

static void write_length(const Key *key, Text *out) {
    text_add(out, "{\"anyOf\": [");
    write_number(key, "number", out);
    text_add(out, ", {\"type\": \"string\", \"pattern\": \"^[-+0-9.eE]+ *%$\"}]}");
}

static void write_list(const Key *key, Text *out) {
    text_format(out, "{\"type\": \"array\", \"minItems\": %d, \"maxItems\": %d, \"items\": ",
                key->fewest, key->most);
    if (key->type == KEY_NUMBERS) {
        write_number(key, "number", out);
    } else {
        write_length(key, out);
    }
    text_add(out, "}");
}

static void write_container(const Key *key, Text *out) {
    bool named = key->type == KEY_NAMED;
    text_add(
        out,
        named
            ? "{\"type\": \"object\", \"additionalProperties\": {\"anyOf\": [{\"type\": \"null\"}, "
            : "{\"type\": \"array\", \"items\": ");
    if (key->section) {
        write_section(key->section, out);
    } else {
        write_list(key, out);
    }
    text_add(out, named ? "]}}" : "}");
}

/* The forms that a value may take, apart by commas. */
static void write_forms(const Key *key, Text *out) {
    if (key->word) text_format(out, "{\"const\": \"%s\"}, ", key->word);
    if (key->type == KEY_MAPPED || key->type == KEY_PAINT) {
        write_section(key->section, out);
        text_add(out, ", ");
    }
    switch (key->type) {
    case KEY_WHOLE: write_number(key, "integer", out); break;
    case KEY_NUMBER:
    case KEY_MAPPED: write_number(key, "number", out); break;
    case KEY_SWITCH: text_add(out, "{\"type\": \"boolean\"}"); break;
    case KEY_CHOICE:
        text_add(out, "{\"enum\": ");
        write_choices(key, out);
        text_add(out, "}");
        break;
    case KEY_LENGTH: write_length(key, out); break;
    case KEY_NUMBERS:
    case KEY_LENGTHS: write_list(key, out); break;
    case KEY_POINTS:
    case KEY_NAMED:
    case KEY_LIST: write_container(key, out); break;
    case KEY_COLORS:
    case KEY_PALETTE:
    case KEY_SPECIES:
        text_add(out, "{\"type\": [\"string\", \"array\"], \"items\": {\"type\": \"string\"}}");
        break;
    case KEY_SECTION:
    case KEY_OPTIONAL: write_section(key->section, out); break;
    default: text_add(out, "{\"type\": [\"string\", \"number\"]}");
    }
}

/* Nothing is required, since a parent may give it; and null removes any key. */
static void write_properties(const Section *section, Text *out) {
    text_add(out, "\"type\": \"object\", \"additionalProperties\": false, \"properties\": {");
    for (const Key *key = section->keys; key->name; key++) {
        text_format(out, "%s\n\"%s\": {\"description\": ", key == section->keys ? "" : ",",
                    key->name);
        text_quoted(out, key->help);
        text_add(out, ", \"anyOf\": [");
        write_forms(key, out);
        text_add(out, ", {\"type\": \"null\"}]}");
    }
    text_add(out, "}");
}

static void write_section(const Section *section, Text *out) {
    text_add(out, "{");
    write_properties(section, out);
    text_add(out, "}");
}

void schema_write(Text *out) {
    text_add(out, "{\"$schema\": \"http://json-schema.org/draft-07/schema#\", \"title\": \"A skein "
                  "preset\", ");
    write_properties(&RECIPE_SECTION, out);
    text_add(out, "}\n");
}

static const char *control_of(KeyType type) {
    static const char *const CONTROLS[KEY_LOADER + 1] = {
        [KEY_WHOLE] = "whole",     [KEY_NUMBER] = "number", [KEY_SWITCH] = "switch",
        [KEY_CHOICE] = "choice",   [KEY_LENGTH] = "length", [KEY_NUMBERS] = "list",
        [KEY_LENGTHS] = "list",    [KEY_COLOR] = "color",   [KEY_COLORS] = "colors",
        [KEY_TEXT] = "text",       [KEY_SIZE] = "text",     [KEY_DISTANCE] = "text",
        [KEY_SECTION] = "section", [KEY_NAMED] = "named",   [KEY_OPTIONAL] = "optional",
        [KEY_MAPPED] = "number",   [KEY_PAINT] = "color",
    };
    return CONTROLS[type] ? CONTROLS[type] : "none";
}

static void write_table(const Section *section, Text *out) {
    for (const Key *key = section->keys; key->name; key++) {
        text_format(out,
                    "%s{\"name\": \"%s\", \"control\": \"%s\", \"min\": %.10g, \"max\": %.10g, "
                    "\"kinds\": %u, \"prominent\": %s, \"word\": \"%s\", \"help\": ",
                    key == section->keys ? "[" : ", ", key->name, control_of(key->type), key->min,
                    key->max, key_kinds(section, key),
                    key->flags & KEY_PROMINENT ? "true" : "false", key->word ? key->word : "");
        text_quoted(out, key->help);
        if (key->type == KEY_CHOICE) {
            text_add(out, ", \"choices\": ");
            write_choices(key, out);
        }
        if (key->section) {
            text_add(out, ", \"keys\": ");
            write_table(key->section, out);
        }
        text_add(out, "}");
    }
    text_add(out, "]");
}

void schema_write_table(Text *out) {
    write_table(&RECIPE_SECTION, out);
}
