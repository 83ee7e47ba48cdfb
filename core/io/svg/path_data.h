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

QString toPathData(const Path& path);

/// Short, and good to about ten digits.
QString formatNumber(double value);

} // namespace tawami::svg
