#include "core/geometry/bounds.h"
#include "core/geometry/conic.h"
#include "core/geometry/cubics.h"
#include "core/geometry/epsilon.h"
#include "core/io/svg/path_data.h"

namespace tawami::svg {

namespace {

QString polynomialCommand(const Bezier& curve, std::optional<int> decimals) {
    QString text(u"LQC"[curve.degree() - 1]);
    for (int i = 1; i <= curve.degree(); ++i)
        text += (i > 1 ? " " : "") + formatPoint(curve.point(i), decimals);
    return text;
}

/// Nothing unless the conic is an ellipse that other programs can recover from its end points.
std::optional<QString> arcCommands(const Bezier& conic, std::optional<int> decimals) {
    constexpr double kFlattest = 30;
    constexpr double kShortestSweep = 0.05;
    constexpr int kAngleDecimals = 3;
    const auto arc = toEllipticalArc(conic);
    if (!arc)
        return std::nullopt;
    const PrincipalAxes axes = principalAxes(arc->frame);
    if (axes.major > kFlattest * axes.minor || arc->sweep < kShortestSweep)
        return std::nullopt;
    const QString radii = formatPoint({axes.major, axes.minor}, decimals);
    const bool isCircle = formatNumber(axes.major) == formatNumber(axes.minor);
    const QString head =
        'A' + radii + ' ' +
        formatNumber(isCircle
                         ? 0
                         : roundedTo(axes.rotation / radiansFromDegrees(1),
                                     decimals ? std::max(*decimals, kAngleDecimals) : decimals)) +
        (arc->frame.determinant() > 0 ? " 0 1 " : " 0 0 ");
    // Near a half turn, the centre would be very sensitive to rounding.
    constexpr double kLongestSweep = 2.6;
    const int pieces = static_cast<int>(std::ceil(arc->sweep / kLongestSweep));
    QString text;
    for (int i = 1; i < pieces; ++i)
        text += head + formatPoint(arc->frame.map(unitVector(arc->start + arc->sweep * i / pieces)),
                                   decimals);
    return text + head + formatPoint(conic.end(), decimals);
}

} // namespace

double roundedTo(double value, std::optional<int> decimals) {
    const double steps = std::pow(10.0, decimals.value_or(0));
    return decimals ? std::round(value * steps) / steps : value;
}

double roundedKeepingDigits(double value, std::optional<int> decimals) {
    if (!decimals || value == 0)
        return value;
    return roundedTo(
        value, std::max(*decimals, 2 - static_cast<int>(std::floor(std::log10(std::abs(value))))));
}

QString formatNumber(double value) {
    constexpr double kRoundingNoise = 1e-11;
    return std::abs(value) < kRoundingNoise ? "0" : QString::number(value, 'g', 10);
}

QString formatPoint(Vec2 point, std::optional<int> decimals) {
    return formatNumber(roundedTo(point.x, decimals)) + ' ' +
           formatNumber(roundedTo(point.y, decimals));
}

QString curveCommands(const Bezier& curve, std::optional<int> decimals) {
    if (curve.degree() == 1 || (curve.degree() <= 3 && !curve.isRational()))
        return polynomialCommand(curve, decimals);
    if (const auto arcs = curve.degree() == 2 ? arcCommands(curve, decimals) : std::nullopt)
        return *arcs;
    // Small drawings get enlarged, so their tolerance shrinks with them.
    const double tolerance = std::min(0.02, 1e-3 * length(roughBounds(curve).size()));
    QString text;
    for (const Bezier& cubic : toCubics(curve, std::max(tolerance, kDistanceEpsilon)))
        text += polynomialCommand(cubic, decimals);
    return text;
}

QString toPathData(const Path& path, std::optional<int> decimals) {
    QString text;
    for (const Contour& contour : path.contours) {
        text += 'M' + formatPoint(contour.node(0), decimals);
        for (const Segment& segment : contour.segments) {
            const bool isDrawnByClosing = contour.closed && segment.curve.degree() == 1 &&
                                          &segment == &contour.segments.back();
            if (!isDrawnByClosing)
                text += curveCommands(segment.curve, decimals);
        }
        if (contour.closed)
            text += 'Z';
    }
    return text;
}

} // namespace tawami::svg
