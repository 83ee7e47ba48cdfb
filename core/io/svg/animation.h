#pragma once

#include "core/io/svg/tag.h"
#include "core/operations/sources/replay.h"

namespace tawami::svg {

/// Makes a path draw itself at this pace, by one dash that grows.
void addGrowth(Tag& path, const Pace& pace);

void hideUntil(Tag& tag, double seconds);

/// Shows `frameAt(i)` for `seconds[i]`, in turn. Unless it loops, the last one stays.
QByteArray flipBook(std::span<const double> seconds,
                    const std::function<Document(std::size_t)>& frameAt, bool loops);

} // namespace tawami::svg
