#pragma once

// The path under which this header was released.
#include "core/operations/solid/solids.h"
