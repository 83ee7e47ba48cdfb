#include "core/stroke/varying_width.h"

#include "core/fit/curve_fit.h"
#include "core/geometry/bounds.h"
#include "core/geometry/cubics.h"
#include "core/geometry/primitives.h"
#include "core/geometry/sampling.h"
#include "core/numeric/interpolation.h"
#include "core/region/boolean.h"

namespace tawami {

namespace {

struct Dab {
    Vec2 centre;
    double radius = 0;
};

double widthAt(const WidthProfile& profile, double place) {
    return profile.empty() ? 1 : interpolate(profile, place, &WidthStop::place, &WidthStop::width);
}

/// What tolerances are shares of: the width, unless the line is too fine to be seen beside its
/// length, which would ask for endless detail.
double detailSizeOf(const Path& line, double width) {
    constexpr double kFinestShare = 1e-4;
    return std::max(width, kFinestShare * length(bounds(line).size()));
}

/// Along the contour, at its bends and at the profile's stops.
std::vector<Dab> dabsAlong(const Contour& contour, double width, const WidthProfile& profile) {
    constexpr double kFlatness = 1.0 / 400;
    // A stop nearer to an end of a step would nearly repeat the dab there.
    constexpr double kEarliestStop = 0.1;
    constexpr double kLatestStop = 0.9;
    std::vector<Vec2> points{contour.node(0)};
    const double flatness = kFlatness * detailSizeOf({{contour}}, width);
    for (const Segment& segment : contour.segments)
        appendFlattened(segment.curve, flatness, points);
    points.erase(std::ranges::unique(points).begin(), points.end());
    double whole = 0;
    for (std::size_t i = 1; i < points.size(); ++i)
        whole += distance(points[i - 1], points[i]);

    std::vector<Dab> dabs{{points.front(), width / 2 * widthAt(profile, 0)}};
    auto stop = profile.begin();
    double passed = 0;
    for (std::size_t i = 1; i < points.size(); ++i) {
        const double step = distance(points[i - 1], points[i]);
        for (; stop != profile.end() && stop->place * whole < passed + step; ++stop) {
            if (const double t = (stop->place * whole - passed) / step;
                t > kEarliestStop && t < kLatestStop)
                dabs.push_back({lerp(points[i - 1], points[i], t), width / 2 * stop->width});
        }
        passed += step;
        dabs.push_back({points[i], width / 2 * widthAt(profile, passed / whole)});
    }
    return dabs;
}

/// The right-hand edge from the first dab to the last, and the cap round the last.
void appendSide(std::span<const Dab> dabs, std::vector<Vec2>& points) {
    constexpr double kArcStep = radiansFromDegrees(10);
    const auto directionTo = [&](std::size_t i) {
        return dabs.size() > 1 ? normalized(dabs[i].centre - dabs[i - 1].centre) : Vec2{1, 0};
    };
    for (std::size_t i = std::min<std::size_t>(1, dabs.size() - 1); i < dabs.size(); ++i) {
        const Vec2 normal = perpendicular(directionTo(i));
        const double turn = i + 1 < dabs.size() ? angleBetween(directionTo(i), directionTo(i + 1))
                                                : -std::numbers::pi;
        const auto add = [&](double angle) {
            points.push_back(dabs[i].centre +
                             dabs[i].radius * Affine::rotation(angle).mapVector(normal));
        };
        if (std::abs(turn) < kArcStep) {
            add(turn / 2);
        } else if (turn > 0) {
            // Inside a corner, a detour through the centre keeps the overlap filled.
            add(0);
            points.push_back(dabs[i].centre);
            add(turn);
        } else {
            const int steps = static_cast<int>(std::ceil(-turn / kArcStep));
            for (int step = 0; step <= steps; ++step)
                add(turn * step / steps);
        }
    }
}

std::vector<Vec2> inkPolygon(const Contour& contour, double width, const WidthProfile& profile) {
    std::vector<Dab> dabs = dabsAlong(contour, width, profile);
    std::vector<Vec2> points;
    appendSide(dabs, points);
    if (dabs.size() == 1) {
        // The other half of a dot.
        for (std::size_t i = 1, count = points.size(); i + 1 < count; ++i)
            points.push_back(2 * dabs.front().centre - points[i]);
    } else {
        std::ranges::reverse(dabs);
        appendSide(dabs, points);
    }
    return points;
}

} // namespace

WidthProfile widthProfileOf(const PenStroke& stroke) {
    constexpr std::size_t kSamplesPerStop = 4;
    // In steps. It keeps off the very ends, where the pen lands and lifts.
    constexpr double kEndInset = 0.1;
    constexpr double kSumOfWeights = 8;
    if (!stroke.hasPressure)
        return {};
    WidthProfile raw;
    for (std::size_t i = 0; i < stroke.samples.size(); ++i) {
        const double step =
            i > 0 ? distance(stroke.samples[i - 1].point, stroke.samples[i].point) : 0;
        raw.push_back(
            {(i > 0 ? raw.back().place : 0) + step, widthForPressure(stroke.samples[i].pressure)});
    }
    const double whole = raw.back().place;
    if (whole == 0)
        return {{0, std::ranges::max(raw, {}, &WidthStop::width).width}};
    // Even steps along the line, since a resting pen piles up samples with very different
    // pressures.
    const std::size_t steps = raw.size() / kSamplesPerStop + 2;
    WidthProfile profile;
    for (std::size_t i = 0; i <= steps; ++i) {
        double sum = 0;
        for (const auto& [offset, weight] :
             {std::pair{-1.0, 1}, {-0.5, 2}, {0.0, 2}, {0.5, 2}, {1.0, 1}})
            sum +=
                weight *
                widthAt(raw, whole * std::clamp(i + offset, kEndInset, steps - kEndInset) / steps);
        profile.push_back({1.0 * i / steps, sum / kSumOfWeights});
    }
    return profile;
}

WidthProfile leadingPart(const WidthProfile& profile, double share) {
    WidthProfile part;
    for (const WidthStop& stop : profile) {
        if (stop.place < share)
            part.push_back({stop.place / share, stop.width});
    }
    if (!profile.empty())
        part.push_back({1, widthAt(profile, share)});
    return part;
}

Path inkPolygons(const Path& centreLine, double width, const WidthProfile& profile) {
    Path ink;
    for (const Contour& contour : centreLine.contours)
        ink.contours.push_back(polygon(inkPolygon(contour, width, profile)));
    return ink;
}

Path inkOutline(const Path& centreLine, double width, const WidthProfile& profile, double tolerance,
                const Progress& progress) {
    // The polygons turn by up to 10° at a vertex of a round end, and are no more exact than this
    // share of the width.
    constexpr double kCornerAngle = radiansFromDegrees(25);
    constexpr double kFinestShare = 0.005;
    Path outline = united(Region{{inkPolygons(centreLine, width, profile)}}, progress);
    for (Contour& contour : outline.contours) {
        progress.check();
        std::vector<Vec2> points = flattened(contour, tolerance / 2);
        points.pop_back();
        contour = fitCurves(
            points, true,
            {.tolerance = std::max(tolerance, kFinestShare * width), .cornerAngle = kCornerAngle});
    }
    return outline;
}

Path inkOutline(const Path& centreLine, double width, const WidthProfile& profile) {
    constexpr double kToleranceShare = 1.0 / 40;
    return inkOutline(centreLine, width, profile,
                      kToleranceShare * detailSizeOf(centreLine, width));
}

} // namespace tawami
