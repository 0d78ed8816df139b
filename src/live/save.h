/* The page's changes as a preset, and as a command. */
#pragma once

#include "live/session.h"

Route answer_save;

/* Appends the command that renders an order's poster. */
bool order_write_command(const Order *order, Text *command, Error *error);
