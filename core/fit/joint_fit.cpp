#include "core/fit/joint_fit.h"

namespace tawami {

namespace {

using Points = std::span<const Vec2>;

bool isStraight(Points points, double tolerance) {
    return std::ranges::all_of(points, [&](Vec2 point) {
        return distance(point, nearestOnChord(points.front(), points.back(), point)) <= tolerance;
    });
}

/// Least squares for the two handles. A faint pull keeps them near the chord if the points are few.
Bezier cubicThrough(Points points, std::span<const double> parameters) {
    constexpr double kFaint = 1e-3;
    const Vec2 start = points.front();
    const Vec2 end = points.back();
    double first = kFaint;
    double mixed = 0;
    double second = kFaint;
    std::array<Vec2, 2> sums{};
    for (std::size_t i = 0; i < points.size(); ++i) {
        const double t = parameters[i];
        const double a = 3 * t * (1 - t) * (1 - t);
        const double b = 3 * t * t * (1 - t);
        const Vec2 offset = points[i] - lerp(start, end, t);
        first += a * a;
        mixed += a * b;
        second += b * b;
        sums[0] += a * offset;
        sums[1] += b * offset;
    }
    const double determinant = first * second - mixed * mixed;
    return {start, lerp(start, end, 1 / 3.0) + (second * sums[0] - mixed * sums[1]) / determinant,
            lerp(start, end, 2 / 3.0) + (first * sums[1] - mixed * sums[0]) / determinant, end};
}

std::optional<Bezier> cubicWithin(Points points, double tolerance) {
    constexpr int kRounds = 4;
    // Moving the parameters seldom gains more than this factor.
    constexpr double kHopeless = 6;
    std::vector<double> parameters{0};
    for (std::size_t i = 1; i < points.size(); ++i)
        parameters.push_back(parameters.back() + distance(points[i - 1], points[i]));
    const double whole = parameters.back();
    for (double& t : parameters)
        t = whole > 0 ? t / whole : 0;
    for (int round = 0; round < kRounds; ++round) {
        Bezier curve = cubicThrough(points, parameters);
        const Vec2 linear = 3 * (curve.point(1) - curve.start());
        const Vec2 square = 3 * (curve.point(2) - curve.point(1)) - linear;
        const Vec2 cube = curve.end() - curve.start() - linear - square;
        double worst = 0;
        for (std::size_t i = 0; i < points.size(); ++i) {
            double& t = parameters[i];
            const auto missAt = [&] {
                return curve.start() + t * (linear + t * (square + t * cube)) - points[i];
            };
            const Vec2 velocity = linear + t * (2 * square + 3 * t * cube);
            if (squaredLength(velocity) > 0)
                t = std::clamp(t - dot(missAt(), velocity) / squaredLength(velocity), 0.0, 1.0);
            worst = std::max(worst, squaredLength(missAt()));
        }
        if (std::sqrt(worst) <= tolerance)
            return curve;
        if (std::sqrt(worst) > kHopeless * tolerance)
            break;
    }
    return std::nullopt;
}

/// One segment for each polyline between these vertices; none if one of them needs more.
std::vector<Bezier> segmentsOver(const std::vector<std::vector<Vec2>>& polylines, std::size_t from,
                                 std::size_t to, double tolerance) {
    const auto part = [&](const std::vector<Vec2>& line) {
        return Points(line).subspan(from, to - from + 1);
    };
    // A line shows its error more than a curve does.
    constexpr double kLineShare = 0.25;
    const bool areLines = to == from + 1 || std::ranges::all_of(polylines, [&](const auto& line) {
                              return isStraight(part(line), kLineShare * tolerance);
                          });
    std::vector<Bezier> curves;
    for (const std::vector<Vec2>& line : polylines) {
        const auto curve =
            areLines ? Bezier{line[from], line[to]} : cubicWithin(part(line), tolerance);
        if (!curve)
            return {};
        curves.push_back(*curve);
    }
    return curves;
}

/// In order, ending with the last vertex.
std::vector<std::size_t> nodesOf(const std::vector<std::vector<Vec2>>& polylines, double tolerance,
                                 double cornerAngle) {
    std::vector<std::size_t> nodes{polylines.front().size() - 1};
    for (const std::vector<Vec2>* line : {&polylines.front(), &polylines.back()}) {
        const std::vector<Vec2>& points = *line;
        // Where one polyline stands still while another moves on, its edges have no direction.
        constexpr double kStillShare = 1e-3;
        const auto isApart = [&](std::size_t a, std::size_t b) {
            return distance(points[a], points[b]) > kStillShare * tolerance;
        };
        for (std::size_t before = 0, at = 0, after = 1; after < points.size(); ++after) {
            if (!isApart(at, after))
                continue;
            if (at > 0 && std::abs(angleBetween(points[at] - points[before],
                                                points[after] - points[at])) > cornerAngle)
                nodes.push_back(at);
            before = std::exchange(at, after);
        }
    }
    std::ranges::sort(nodes);
    return nodes;
}

} // namespace

std::vector<Contour> fitJointly(std::vector<std::vector<Vec2>> polylines, bool closed,
                                double tolerance, double cornerAngle) {
    for (std::vector<Vec2>& line : polylines) {
        if (closed || line.size() == 1)
            line.push_back(line.front());
    }
    std::vector<Contour> contours(polylines.size(), {.closed = closed});
    std::size_t from = 0;
    for (const std::size_t node : nodesOf(polylines, tolerance, cornerAngle)) {
        while (from < node) {
            // The farthest vertex that one segment reaches: by growing, and then by halving.
            constexpr std::size_t kGrowth = 4;
            std::size_t reached = from + 1;
            std::size_t failed = node + 1;
            std::vector<Bezier> best = segmentsOver(polylines, from, reached, tolerance);
            while (reached + 1 < failed) {
                const std::size_t to = failed > node
                                           ? std::min(node, from + kGrowth * (reached - from))
                                           : (reached + failed) / 2;
                std::vector<Bezier> curves = segmentsOver(polylines, from, to, tolerance);
                (curves.empty() ? failed : reached) = to;
                if (!curves.empty())
                    best = std::move(curves);
            }
            for (std::size_t i = 0; i < contours.size(); ++i)
                contours[i].append(std::move(best[i]));
            from = reached;
        }
    }
    return contours;
}

} // namespace tawami
