#pragma once

#include "core/edit/wedge.h"

namespace tawami {

/// What lies in the wedge, repeated and joined up again.
Path symmetrised(const Path& path, const Symmetry& symmetry, const Wedge& wedge);

/// The whole path with all its images. Open ends that meet on a mirror line are joined.
Path withImages(const Path& path, const Symmetry& symmetry);

/// Whether each map takes every segment onto a segment, but for rounding.
bool hasSymmetricNodes(const Path& path, const Symmetry& symmetry);

/// `after` with each control point that differs from `before` taking its images along. Where two
/// disagree, the one nearer to `focus` decides. Nothing unless both have the same segments, and
/// those that differ have images.
std::optional<Path> withControlsRepeated(const Path& before, Path after, const Symmetry& symmetry,
                                         Vec2 focus);

} // namespace tawami
