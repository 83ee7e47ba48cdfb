#pragma once

#include "core/base/progress.h"
#include "core/geometry/line_ends.h"
#include "core/geometry/path.h"

#include <optional>
#include <span>

namespace tawami {

// Combining, offsetting and outlining. Lengths are in the paths' own units, and y runs down.
//
// A result's contours are closed and do not cross, and holes run the other way round, so either
// rule fills it. It is empty if no area is left. Lines, arcs and curves that survive keep their
// kind. Each function throws std::invalid_argument for a number that is not finite or a tolerance
// that is not positive, and Cancelled if `progress` asks for that.

/// The area that a path fills. An open contour is closed by a line, and one without area is
/// ignored.
struct FilledPath {
    Path path;
    FillRule rule = FillRule::NonZero;
};

enum class BooleanOperation : unsigned char {
    Union,
    /// The first without all the others.
    Subtract,
    Intersect,
    /// What an odd number of them cover.
    Exclude,
};

/// Right to about a hundred-thousandth of each contour's size; what is nearer than that counts as
/// touching. The union of one shape removes its overlaps.
Path combineShapes(std::span<const FilledPath> shapes, BooleanOperation operation,
                   const Progress& progress = {});

struct OffsetOptions {
    /// A negative one shrinks.
    double distance = 0;
    LineJoin join = LineJoin::Round;
    /// How far the result may stray. By default, too little to see: 0.04, and less for a shape
    /// under 200. It is never finer than two millionths of the result's size.
    std::optional<double> tolerance;
};

/// The area, grown or shrunk. Parts that get too thin vanish, and gaps close.
Path offsetShape(const FilledPath& shape, const OffsetOptions& options,
                 const Progress& progress = {});

/// These mean what they do in SVG.
struct Pen {
    double width = 1;
    LineCap cap = LineCap::Round;
    LineJoin join = LineJoin::Round;
    double miterLimit = 4;
    std::vector<double> dashes;
    double dashOffset = 0;
    /// As for an offset.
    std::optional<double> tolerance;
};

/// The area that the pen paints: none without a width, and a cap's shape for a contour without
/// length. Throws std::length_error for over 100,000 dashes.
Path strokeOutline(const Path& path, const Pen& pen, const Progress& progress = {});

/// Each corner becomes an exact arc of a circle that touches both its sides, and is as large as
/// fits where those are short. A radius of 0 or less makes rounded corners sharp. Open contours
/// stay open, and crossings stay.
Path roundCorners(Path path, double radius);

} // namespace tawami
