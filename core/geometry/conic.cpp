#include "core/geometry/conic.h"

#include "core/geometry/epsilon.h"
#include "core/geometry/homogeneous.h"

namespace tawami {

namespace {

Vec2 chordMiddle(const Bezier& conic) {
    return 0.5 * (conic.start() + conic.end());
}

/// The middle control as seen from the chord's middle, for end weights of 1.
Homogeneous standardMiddle(const Bezier& conic) {
    return (1 / std::sqrt(conic.weight(0) * conic.weight(2))) *
           lifted(conic.controls()[1], chordMiddle(conic));
}

Bezier conicWithMiddle(Vec2 start, Homogeneous middle, Vec2 end) {
    // Closer to a half turn than this, a finite middle point would have too few digits.
    constexpr double kHalfTurnWeight = 1e-9;
    if (std::abs(middle.w) < kHalfTurnWeight)
        middle.w = 0;
    const ControlPoint control = lowered(middle, 0.5 * (start + end));
    return Bezier::conic(start, control.position, end, control.weight);
}

} // namespace

double standardWeight(const Bezier& conic) {
    return standardMiddle(conic).w;
}

std::optional<Bezier> conicThrough(Vec2 start, Vec2 startDirection, Vec2 via, Vec2 end,
                                   Vec2 endDirection) {
    const Vec2 chord = end - start;
    const double leaving = cross(chord, startDirection);
    const double arriving = cross(endDirection, chord);
    const double height = cross(chord, via - start);
    if (leaving * arriving <= 0 || leaving * height <= 0)
        return std::nullopt;
    // The tangents meet at this homogeneous point, which stands one unit of `height` off the chord.
    const double meetingWeight = cross(endDirection, startDirection) / (leaving * arriving);
    const Vec2 meeting = startDirection / leaving - 0.5 * meetingWeight * chord;
    // `via` in homogeneous barycentric coordinates; the conic is τ₁² = 4w²τ₀τ₂.
    const double tauStart = cross(endDirection, end - via) / arriving;
    const double tauEnd = cross(via - start, startDirection) / leaving;
    if (tauStart <= 0 || tauEnd <= 0)
        return std::nullopt;
    const double scale = height / (2 * std::sqrt(tauStart * tauEnd));
    const Bezier conic = conicWithMiddle(start, scale * Homogeneous{meeting, meetingWeight}, end);
    return isBounded(conic) ? std::optional(conic) : std::nullopt;
}

Vec2 shoulderPoint(const Bezier& conic) {
    const Homogeneous middle = standardMiddle(conic);
    return chordMiddle(conic) + middle.xy / (1 + middle.w);
}

Bezier withShoulderNear(const Bezier& conic, Vec2 shoulder) {
    constexpr double kMargin = 0.005;
    const Homogeneous middle = standardMiddle(conic);
    if (length(middle.xy) < kDistanceEpsilon)
        return conic;
    // Scaling the middle control by s puts the shoulder at s·xy / (1 + s·w); solve that for s.
    double reach = dot(shoulder - chordMiddle(conic), middle.xy) / squaredLength(middle.xy);
    reach = std::max(reach, kMargin / (1 + middle.w));
    if (middle.w > 0)
        reach = std::min(reach, (1 - kMargin) / middle.w);
    const double scale = reach / (1 - reach * middle.w);
    if (middle.w == 0)
        return Bezier::conic(conic.start(), scale * middle.xy, conic.end(), 0);
    return Bezier::conic(conic.start(), conic.point(1), conic.end(),
                         std::max(scale * middle.w, kMargin - 1));
}

std::vector<Bezier> toConics(const EllipticalArc& arc) {
    constexpr double kSlack = 1e-3; // A rounded quarter turn is still one piece.
    const double quarters = std::abs(arc.sweep) / (std::numbers::pi / 2);
    const int count = std::max(1, static_cast<int>(std::ceil(quarters - kSlack)));
    const double step = arc.sweep / count;
    const double weight = std::cos(step / 2);
    const auto onCircle = [&](int i) { return Affine::rotation(arc.start + i * step).xAxis; };
    std::vector<Bezier> conics;
    for (int i = 0; i < count; ++i) {
        const Vec2 from = onCircle(i);
        const Vec2 to = onCircle(i + 1);
        const Vec2 middle = (from + to) / (1 + dot(from, to));
        conics.push_back(transformed(Bezier::conic(from, middle, to, weight), arc.frame));
    }
    return conics;
}

std::optional<EllipticalArc> toEllipticalArc(const Bezier& conic) {
    const Homogeneous middle = standardMiddle(conic);
    if (std::abs(middle.w) >= 1)
        return std::nullopt;
    const double halfSweep = std::acos(middle.w);
    const double sine = std::sin(halfSweep);
    const Vec2 toShoulder = middle.xy / (sine * sine);
    const Affine frame{toShoulder, (conic.end() - conic.start()) / (2 * sine),
                       chordMiddle(conic) - middle.w * toShoulder};
    if (!frame.inverse())
        return std::nullopt;
    return EllipticalArc{frame, -halfSweep, 2 * halfSweep};
}

} // namespace tawami
