#pragma once

#include "core/io/svg/tag.h"
#include "core/operations/replay.h"

namespace tawami::svg {

/// Makes a path draw itself at this pace, by one dash that grows.
void addGrowth(Tag& path, const Pace& pace);

void hideUntil(Tag& tag, double seconds);

/// A group that shows from `start` to `end` of a loop of `total` seconds.
Tag flipBookPage(double start, double end, double total);

} // namespace tawami::svg
