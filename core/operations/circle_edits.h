#pragma once

// The path under which this header was released.
#include "core/operations/nodes/circle_edits.h"
