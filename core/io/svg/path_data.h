#pragma once

#include "core/geometry/path.h"

#include <QString>

namespace tawami::svg {

struct ParsedPath {
    /// Everything before the first error, which is what SVG says to draw.
    Path path;
    bool isComplete = true;
};

/// Arcs become exact conics.
ParsedPath parsePathData(QStringView text);

/// Without `decimals`, its numbers are those of `formatNumber`.
QString toPathData(const Path& path, std::optional<int> decimals = {});

double roundedTo(double value, std::optional<int> decimals);

/// Short, and good to about ten digits.
QString formatNumber(double value);

} // namespace tawami::svg
