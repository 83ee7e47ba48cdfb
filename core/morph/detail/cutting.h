#pragma once

#include "core/morph/piece.h"
#include "core/morph/pose.h"

#include <functional>

namespace tawami::morph_detail {

// Changes to a piece's outline that do not show, after which it has the same build as its partner.

/// One part of `whole` for each of the `partners`, which lie over it. Nothing for an area that no
/// straight cuts will divide so.
std::optional<MorphPieces> sharedAmong(const MorphPiece& whole, const MorphPieces& partners,
                                       std::span<const Mirror> mirrors);

/// Joins a piece to the main one by a bridge of no width, so that a loose leg can become a leg.
/// Returns false if they are farther apart than `widestGap`.
bool bridge(MorphPiece& main, const MorphPiece& piece, double widestGap);

/// Opens a hole to the outside by a slit of no width, so that a bay can close into it. The slit
/// goes where `isInk` is least often true, and is not made if that is too often.
bool slit(Ring& outline, const Ring& hole, const std::function<bool(Vec2)>& isInk,
          std::span<const Mirror> mirrors);

/// With each open line cut where it crosses a mirror line.
MorphPieces cutAtMirrors(MorphPieces pieces, std::span<const Mirror> mirrors);

} // namespace tawami::morph_detail
