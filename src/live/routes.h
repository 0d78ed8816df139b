/* What the live page can ask for, apart from HTTP. Any thread may ask. */
#pragma once

#include "live/session.h"

void routes_answer(Session *session, const Request *request, Reply *reply);
