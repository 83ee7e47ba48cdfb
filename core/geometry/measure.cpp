#include "core/geometry/measure.h"

#include "core/geometry/bernstein.h"
#include "core/geometry/epsilon.h"

#include <optional>

namespace tawami {

namespace {

/// Gravesen's estimate from the chord and the control polygon, if the two agree.
template <class ControlAt>
std::optional<double> gravesenLength(int degree, const ControlAt& control) {
    constexpr double kAgreement = 0.003;
    const double chord = distance(control(0), control(degree));
    double polygon = 0;
    for (int i = 0; i < degree; ++i)
        polygon += distance(control(i), control(i + 1));
    if (!(polygon - chord <= kAgreement * polygon))
        return std::nullopt;
    return (2 * chord + (degree - 1) * polygon) / (degree + 1);
}

double arcLengthWithin(const Bezier& curve, int halvings) {
    const auto estimate = gravesenLength(curve.degree(), [&](int i) { return curve.point(i); });
    if (estimate && curve.hasPositiveWeights())
        return *estimate;
    if (halvings == 0)
        return distance(curve.start(), curve.end());
    const auto [front, back] = split(curve, 0.5);
    return arcLengthWithin(front, halvings - 1) + arcLengthWithin(back, halvings - 1);
}

/// The same without weights, which is many times as quick: a pull measures at every frame.
double arcLengthWithin(FixedBernstein<Vec2, 3> cubic, int halvings) {
    if (const auto estimate = gravesenLength(3, [&](int i) { return cubic[i]; }))
        return *estimate;
    if (halvings == 0)
        return distance(cubic[0], cubic[3]);
    const auto front = splitOffFront(cubic, 0.5);
    return arcLengthWithin(front, halvings - 1) + arcLengthWithin(cubic, halvings - 1);
}

double startCurvature(const Bezier& curve) {
    const int degree = curve.degree();
    if (degree == 1)
        return 0;
    const Vec2 first = lifted(curve.controls()[1], curve.start()).xy;
    const Vec2 second = lifted(curve.controls()[2], curve.start()).xy;
    if (length(first) <= kDistanceEpsilon)
        return 0;
    return (degree - 1.0) / degree * curve.weight(0) * cross(first, second) /
           std::pow(length(first), 3);
}

} // namespace

double arcLength(const Bezier& curve) {
    // Only a cusp goes this deep.
    constexpr int kMostHalvings = 10;
    if (curve.degree() != 3 || curve.isRational())
        return arcLengthWithin(curve, kMostHalvings);
    FixedBernstein<Vec2, 3> cubic(3);
    for (int i = 0; i <= 3; ++i)
        cubic[i] = curve.point(i) - curve.start();
    return arcLengthWithin(cubic, kMostHalvings);
}

double arcLength(const Contour& contour) {
    double sum = 0;
    for (const Segment& segment : contour.segments)
        sum += arcLength(segment.curve);
    return sum;
}

double parameterAtLength(const Bezier& curve, double length) {
    const double whole = arcLength(curve);
    if (length <= 0 || length >= whole)
        return length <= 0 ? 0 : 1;
    if (curve.degree() == 1 && !curve.isRational())
        return length / whole;
    return bracketedRoot(
        [&](double u) {
            return ValueAndSlope<double>{arcLength(split(curve, u).first) - length,
                                         tawami::length(derivativeAt(curve, u))};
        },
        length / whole);
}

double curvatureAt(const Bezier& curve, double u) {
    // The longer part keeps more digits.
    const auto [front, back] = split(curve, u);
    return u < 0.5 ? startCurvature(back) : -startCurvature(reversed(front));
}

MeasuredLine::MeasuredLine(const Contour& contour) : m_isClosed(contour.closed) {
    for (const Segment& segment : contour.segments)
        append(segment.curve);
}

MeasuredLine::MeasuredLine(const Path& path) {
    forEachSegment(path, [&](const Bezier& curve, std::size_t, std::size_t) { append(curve); });
}

MeasuredLine::MeasuredLine(std::span<const Vec2> points, bool isClosed) : m_isClosed(isClosed) {
    m_curves.reserve(points.size());
    for (std::size_t i = 1; i < points.size() + (isClosed ? 1 : 0); ++i) {
        if (const Vec2 next = points[i % points.size()]; next != points[i - 1])
            append({points[i - 1], next});
    }
    if (m_curves.empty())
        append({points[0], points[0]});
}

void MeasuredLine::append(Bezier curve) {
    m_starts.push_back(length() + arcLength(curve));
    m_curves.push_back(std::move(curve));
}

std::vector<Vec2> MeasuredLine::nodes() const {
    std::vector<Vec2> nodes(m_starts.size(), m_curves.empty() ? Vec2{} : m_curves.back().end());
    std::ranges::transform(m_curves, nodes.begin(), &Bezier::start);
    return nodes;
}

std::vector<double> MeasuredLine::shares() const {
    std::vector<double> shares = m_starts;
    for (double& share : shares)
        share = length() > 0 ? share / length() : 0;
    shares.back() = 1;
    return shares;
}

double MeasuredLine::lengthAt(Place place) const {
    return std::min(m_starts[place.segment] +
                        arcLength(split(m_curves[place.segment], place.u).first),
                    m_starts[place.segment + 1]);
}

MeasuredLine::Place MeasuredLine::placeAt(double length) const {
    const auto start = std::upper_bound(m_starts.begin() + 1, m_starts.end() - 1, length) - 1;
    const auto segment = static_cast<std::size_t>(start - m_starts.begin());
    return {segment, parameterAtLength(m_curves[segment], length - *start)};
}

Affine MeasuredLine::frameAt(double length) const {
    const auto [segment, u] = placeAt(length);
    const Bezier& curve = m_curves[segment];
    const Vec2 along = u == 1 ? endTangent(curve) : startTangent(split(curve, u).second);
    return {along, perpendicular(along), pointAt(curve, u)};
}

Contour MeasuredLine::between(double from, double to) const {
    const Place first = placeAt(from);
    Contour part;
    for (std::size_t i = first.segment;
         i < m_curves.size() && (i == first.segment || m_starts[i] < to); ++i)
        part.append(portion(m_curves[i], i == first.segment ? first.u : 0,
                            parameterAtLength(m_curves[i], to - m_starts[i])));
    return part;
}

Vec2 MeasuredLine::atShare(double share) const {
    const auto [segment, u] = placeAt((m_isClosed ? share - std::floor(share) : share) * length());
    return pointAt(m_curves[segment], u);
}

std::vector<Vec2> MeasuredLine::sampled(std::size_t count) const {
    std::vector<Vec2> samples(count);
    for (std::size_t i = 0; i < count; ++i)
        samples[i] = atShare(static_cast<double>(i) / count);
    return samples;
}

} // namespace tawami
