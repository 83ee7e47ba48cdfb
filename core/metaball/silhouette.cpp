#include "core/metaball/silhouette.h"

#include "core/geometry/bounds.h"
#include "core/geometry/sampling.h"
#include "core/raster/fill.h"

namespace tawami {

namespace {

/// Only where the outline parts filled from empty; a stretch inside another contour is no edge.
std::vector<Vec2> edgePointsOf(const Path& outline, const Mask& mask, double spacing) {
    constexpr double kFlatness = 0.02;
    // A pixel and its eight neighbours.
    constexpr int kBlockPixels = 9;
    const auto isEdge = [&](Vec2 point) {
        int filled = 0;
        for (int i = 0; i < kBlockPixels; ++i)
            filled += mask[{static_cast<int>(point.x) + i % 3 - 1,
                            static_cast<int>(point.y) + i / 3 - 1}];
        return filled < kBlockPixels;
    };
    std::vector<Vec2> edge;
    for (const Contour& contour : outline.contours) {
        const std::vector<Vec2> points = flattened(contour, kFlatness);
        const auto count = static_cast<std::size_t>(std::ceil(polylineLength(points) / spacing));
        std::ranges::copy_if(evenlySpaced(points, count), std::back_inserter(edge), isEdge);
    }
    return edge;
}

/// Each pixel's distance from the nearest edge point, by handing those on in two sweeps.
Grid<float> depthsOf(const Mask& mask, const std::vector<Vec2>& edge) {
    constexpr double kFarAway = 1e6;
    Grid<Vec2> nearest(mask.width(), mask.height(), {kFarAway, kFarAway});
    const auto offer = [&](Pixel pixel, Vec2 point) {
        if (squaredLength(point - centreOf(pixel)) <
            squaredLength(nearest[pixel] - centreOf(pixel)))
            nearest[pixel] = point;
    };
    for (const Vec2 point : edge)
        offer({static_cast<int>(point.x), static_cast<int>(point.y)}, point);
    for (const int way : {1, -1}) {
        for (int row = 1; row < mask.height(); ++row) {
            const int y = way > 0 ? row : mask.height() - 1 - row;
            for (int x = 1; x + 1 < mask.width(); ++x) {
                for (const Pixel from :
                     {Pixel{x - 1, y}, {x - 1, y - way}, {x, y - way}, {x + 1, y - way}})
                    offer({x, y}, nearest[from]);
            }
            for (int x = mask.width() - 2; x >= 0; --x)
                offer({x, y}, nearest[{x + 1, y}]);
        }
    }
    Grid<float> depths(mask.width(), mask.height());
    for (int y = 0; y < mask.height(); ++y) {
        for (int x = 0; x < mask.width(); ++x)
            depths[{x, y}] = static_cast<float>((mask[{x, y}] != 0 ? 1 : -1) *
                                                distance(nearest[{x, y}], centreOf({x, y})));
    }
    return depths;
}

/// Sharp enough that neighbours do not swell each other much.
Metacircle circleForDisc(Vec2 centre, double radius) {
    constexpr double kReach = 1.45;
    return {centre, kReach * radius, kUsualThreshold / wyvillField(1 / (kReach * kReach))};
}

} // namespace

std::optional<Affine> toWorkingSize(const Rect& box) {
    const double scale = kWorkingSize / std::max(box.width(), box.height());
    if (!std::isfinite(scale))
        return std::nullopt;
    return Affine::translation({kWorkingMargin, kWorkingMargin}) * Affine::scaling(scale) *
           Affine::translation(-box.min);
}

Silhouette silhouetteOf(Path outline, FillRule rule) {
    constexpr double kEdgeSpacing = 2;
    constexpr int kProbeSpacing = 3;
    // Under a pixel, so that every pixel on the edge has a point to hand on.
    constexpr double kFineEdgeSpacing = 0.5;
    // The second difference of the depth: 2 between parallel edges, and 0 on a slope.
    constexpr double kLeastCrease = 0.5;
    // Nearer the edge than these, the pixels say too little about which side a point is on.
    constexpr double kLeastRidgeDepth = 0.3;
    constexpr double kLeastProbeDepth = 1.5;
    std::ranges::for_each(outline.contours, &Contour::close);
    const Vec2 size = bounds(outline).max + Vec2{kWorkingMargin, kWorkingMargin};
    Mask mask(static_cast<int>(size.x), static_cast<int>(size.y));
    fillPath(mask, outline, rule);
    const Grid<float> depths = depthsOf(mask, edgePointsOf(outline, mask, kFineEdgeSpacing));
    Silhouette silhouette;
    silhouette.surface = edgePointsOf(outline, mask, kEdgeSpacing);
    for (int y = 1; y + 1 < mask.height(); ++y) {
        for (int x = 1; x + 1 < mask.width(); ++x) {
            const Probe<Vec2> probe{centreOf({x, y}), depths[{x, y}]};
            const double size = std::abs(probe.depth);
            const auto isRidgeAcross = [&](int dx, int dy) {
                return size > std::abs(depths[{x - dx, y - dy}]) &&
                       size >= std::abs(depths[{x + dx, y + dy}]) &&
                       2 * size - std::abs(depths[{x - dx, y - dy}] + depths[{x + dx, y + dy}]) >
                           kLeastCrease;
            };
            const bool isRidge =
                size > kLeastRidgeDepth && (isRidgeAcross(1, 0) || isRidgeAcross(0, 1));
            if (isRidge && probe.depth > 0)
                silhouette.medial.push_back(probe);
            // The middles of thin limbs and of narrow gaps would fall between the grid's points.
            if ((isRidge && size < kProbeSpacing) ||
                (x % kProbeSpacing == 0 && y % kProbeSpacing == 0 && size > kLeastProbeDepth))
                silhouette.probes.push_back(probe);
        }
    }
    return silhouette;
}

std::vector<Metacircle> medialCircles(const Silhouette& silhouette, int count) {
    // Large discs count a little more, but not for reaching out by a mere hundredth.
    constexpr double kCountedRadius = 0.99;
    // A disc that is farther than this from all the others gains no more by it.
    constexpr double kMostGap = 6;
    constexpr double kSizeExponent = 0.25;
    // What is left below this is for the optimiser.
    constexpr double kLeastGain = 2;
    std::vector<Metacircle> circles;
    std::vector<double> gaps(silhouette.medial.size(), kInfinity);
    const auto gain = [&](std::size_t i) {
        const double radius = silhouette.medial[i].depth;
        return std::min(gaps[i] + kCountedRadius * radius, 2 * radius + kMostGap) *
               std::pow(radius, kSizeExponent);
    };
    while (std::ssize(circles) < count && !gaps.empty()) {
        std::size_t best = 0;
        for (std::size_t i = 1; i < gaps.size(); ++i)
            best = gain(i) > gain(best) ? i : best;
        if (gain(best) < kLeastGain)
            break;
        const auto [centre, radius] = silhouette.medial[best];
        circles.push_back(circleForDisc(centre, std::max(radius, 1.0)));
        for (std::size_t i = 0; i < gaps.size(); ++i)
            gaps[i] = std::min(gaps[i], distance(silhouette.medial[i].point, centre) - radius);
    }
    return circles;
}

} // namespace tawami
