/* The pictures that the page shows. A sharp one is exactly `skein poster --size N`. */
#pragma once

#include "live/session.h"

Route answer_picture;
