/* A contact sheet: labelled thumbnails in rows. */
#pragma once

#include "base/image.h"

typedef struct Contact Contact;

/* A page for `count` pictures, none wider or taller than `width` by `height`. */
Contact *contact_new(size_t count, int width, int height, Error *error);
void contact_free(Contact *contact);

/* `image` may be NULL for a work that is missing. Labels are UTF-8, and are cut to fit. */
void contact_place(Contact *contact, size_t index, const Image *image, const char *label,
                   const char *detail);

/* The page as packed 8-bit RGB, which the contact sheet keeps; NULL on failure. */
const uint8_t *contact_finish(Contact *contact, int *width, int *height, Error *error);
