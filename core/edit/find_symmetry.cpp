#include "core/edit/find_symmetry.h"

#include "core/geometry/bounds.h"
#include "core/geometry/closest_point.h"
#include "core/geometry/curve_index.h"
#include "core/geometry/measure.h"

#include <complex>
#include <numbers>

namespace tawami {

namespace {

/// As a share of the size. Tracing and rounded coordinates stay within it.
constexpr double kLikeness = 0.008;

/// Of the outline as a wire. It does not depend on where the contours start.
Vec2 centreOfWire(const MeasuredLine& wire) {
    constexpr int kChords = 32;
    Vec2 sum;
    double total = 0;
    for (const Bezier& curve : wire.curves()) {
        for (int i = 0; i < kChords; ++i) {
            const Vec2 a = pointAt(curve, 1.0 * i / kChords);
            const Vec2 b = pointAt(curve, (i + 1.0) / kChords);
            sum += distance(a, b) * lerp(a, b, 0.5);
            total += distance(a, b);
        }
    }
    return sum / total;
}

/// The mirror lines that each harmonic of the outline allows.
std::vector<Vec2> likelyAxes(std::span<const Vec2> points, Vec2 centre, int mostTurns) {
    std::vector<Vec2> axes;
    for (int harmonic = 1; harmonic <= mostTurns; ++harmonic) {
        std::complex<double> sum;
        for (const Vec2 point : points)
            sum += std::polar(squaredLength(point - centre),
                              harmonic * angleBetween({1, 0}, point - centre));
        for (int i = 0; i < harmonic; ++i)
            axes.push_back(unitVector((std::arg(sum) + i * std::numbers::pi) / harmonic));
    }
    return axes;
}

} // namespace

std::optional<Symmetry> findSymmetry(const Path& path) {
    constexpr int kMostTurnsFound = 12;
    constexpr std::size_t kSamples = 720;
    const MeasuredLine wire(path);
    if (!(wire.length() > 0))
        return std::nullopt;
    const std::vector<Vec2> points = wire.sampled(kSamples);
    const Vec2 centre = centreOfWire(wire);
    const double tolerance = kLikeness * length(bounds(path).size());
    CurveIndex index;
    index.set(1, path);
    const auto errorOf = [&](const Symmetry& symmetry) {
        const Affine map = symmetry.maps()[1];
        double worst = 0;
        for (const Vec2 point : points) {
            const auto hit = index.nearest(map.map(point), tolerance);
            if (!hit)
                return kInfinity;
            worst = std::max(worst, hit->distance);
        }
        return worst;
    };
    const auto hasTurns = [&](int count) {
        return errorOf({centre, {0, 1}, count, false}) <= tolerance;
    };
    int turns = kMostTurnsFound;
    while (turns > 1 && !hasTurns(turns))
        --turns;
    if (turns == kMostTurnsFound && hasTurns(turns - 1))
        turns = 1;

    // The middle of the box is exact for an upright or a level line, where the wire's centre is
    // not.
    const Vec2 middle = bounds(path).centre();
    for (const Symmetry mirror :
         {Symmetry{{middle.x, turns % 2 == 0 ? middle.y : centre.y}, {0, 1}},
          {{centre.x, middle.y}, {1, 0}}}) {
        if (errorOf(mirror) <= tolerance && distance(mirror.centre, centre) <= tolerance)
            return Symmetry{mirror.centre, mirror.axis, turns};
    }
    std::optional<Symmetry> best;
    double least = tolerance;
    for (const Vec2 axis : likelyAxes(points, centre, kMostTurnsFound)) {
        if (const double error = errorOf({centre, axis}); error < least) {
            least = error;
            best = {centre, axis, turns};
        }
    }
    return best || turns == 1 ? best : Symmetry{centre, {0, 1}, turns, false};
}

bool laysOn(const Path& a, const Affine& map, const Path& b) {
    constexpr std::size_t kSamples = 32;
    const Path moved = transformed(a, map);
    const Rect box = bounds(b);
    const Rect movedBox = bounds(moved);
    const double tolerance = 2 * kLikeness * length(box.size());
    if (box.isEmpty() || movedBox.isEmpty() || !box.inflated(tolerance).contains(movedBox) ||
        !movedBox.inflated(tolerance).contains(box))
        return false;
    return std::ranges::all_of(MeasuredLine(moved).sampled(kSamples), [&](Vec2 point) {
        return closestPointWithin(b, point, tolerance).has_value();
    });
}

} // namespace tawami
