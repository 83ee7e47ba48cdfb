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

/// One command as it is written, with what separates it from the one before.
struct PathCommand {
    QStringView text;
    /// Also if the text leaves it out.
    QChar letter;
    Vec2 from;
    Vec2 to;
    std::vector<Bezier> curves;

    [[nodiscard]] bool isRelative() const { return letter.isLower(); }
};

/// Up to the first error.
std::vector<PathCommand> commandsIn(QStringView text);

/// Whether closing a contour that starts at `start` takes this last curve to end there.
bool endsAtSliverFrom(const Bezier& last, Vec2 start);

/// Without `decimals`, its numbers are those of `formatNumber`.
QString toPathData(const Path& path, std::optional<int> decimals = {});

QString curveCommands(const Bezier& curve, std::optional<int> decimals);
QString formatPoint(Vec2 point, std::optional<int> decimals);

double roundedTo(double value, std::optional<int> decimals);

/// For a number that must not become zero, or that is a factor: it keeps three digits at least.
double roundedKeepingDigits(double value, std::optional<int> decimals);

/// Short, and good to about ten digits.
QString formatNumber(double value);

} // namespace tawami::svg
