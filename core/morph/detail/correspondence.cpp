#include "core/morph/detail/correspondence.h"

#include "core/geometry/bounds.h"
#include "core/geometry/primitives.h"
#include "core/geometry/sampling.h"
#include "core/morph/detail/alignment.h"
#include "core/warp/warp_field.h"

namespace tawami::detail {

namespace {

/// Across a shape's diagonal.
constexpr double kSteps = 170;

/// The largest piece comes first.
std::vector<Ring> ringsOf(const Path& outline) {
    // Aligning takes the square of the count.
    constexpr double kMostPoints = 1500;
    const double spacing = length(bounds(outline).size()) / kSteps;
    std::vector<Ring> rings;
    for (const Contour& contour : outline.contours) {
        const std::vector<Vec2> points = flattened(contour, spacing / 100);
        rings.push_back(
            evenlySpaced(points, static_cast<std::size_t>(std::clamp(
                                     polylineLength(points) / spacing, 12.0, kMostPoints))));
    }
    std::ranges::stable_sort(rings, std::greater(), signedArea);
    return rings;
}

/// Lays points of the source over the destination: box on box, and then guide on guide.
class Placement {
public:
    Placement(const Rect& from, const Rect& to, const MorphGuides& guides)
        : m_map(Affine::between(from, to)), m_field(transformed(guides.source, m_map), {}),
          m_pose(m_field.pose(guides.destination)) {}

    Ring operator()(Ring ring) const {
        for (Vec2& point : ring)
            point = m_map.map(point);
        return m_field.map(ring, m_pose);
    }

private:
    Affine m_map;
    WarpField m_field;
    WarpField::Pose m_pose;
};

/// Takes the ring nearest to `ring` out of `others`, if one is of its kind and size and close by.
std::optional<Ring> takePartner(const Ring& ring, std::vector<Ring>& others, double size) {
    constexpr double kFarthest = 0.25;
    const auto unlikeness = [&](const Ring& other) {
        const double ratio = signedArea(ring) / signedArea(other);
        // A hole that travels far would pass through the outline.
        return ratio > 0 ? (signedArea(ring) > 0 ? 1 : 3) *
                                   distance(bounds(ring).centre(), bounds(other).centre()) / size +
                               0.05 * std::abs(std::log(ratio))
                         : kInfinity;
    };
    const auto nearest = std::ranges::min_element(others, {}, unlikeness);
    if (nearest == others.end() || unlikeness(*nearest) > kFarthest)
        return std::nullopt;
    Ring partner = std::move(*nearest);
    others.erase(nearest);
    return partner;
}

/// Joins a piece to the main one by a bridge of no width, so that a loose leg can become a leg.
bool bridge(Ring& main, const Ring& piece, double widestGap) {
    constexpr std::size_t kMostPoints = 2500;
    std::ptrdiff_t from = 0;
    std::ptrdiff_t to = 0;
    for (std::ptrdiff_t i = 0; i < std::ssize(main); ++i) {
        for (std::ptrdiff_t j = 0; j < std::ssize(piece); ++j) {
            if (squaredLength(main[i] - piece[j]) < squaredLength(main[from] - piece[to]))
                std::tie(from, to) = std::pair(i, j);
        }
    }
    if (signedArea(piece) <= 0 || distance(main[from], piece[to]) > widestGap ||
        main.size() + piece.size() > kMostPoints)
        return false;
    Ring detour{main[from]};
    for (std::ptrdiff_t j = 0; j <= std::ssize(piece); ++j)
        detour.push_back(around(piece, to + j));
    main.insert(main.begin() + from, detour.begin(), detour.end());
    return true;
}

/// A hole closes where it is, and a piece is drawn into the shape.
std::vector<RingPair> vanishing(const std::vector<Ring>& rings, std::span<const RingPair> pairs) {
    std::vector<RingPair> result;
    for (const Ring& ring : rings) {
        const Landing landing = landingOf(pairs, bounds(ring).centre());
        result.push_back(
            {ring, Ring(ring.size(), signedArea(ring) > 0 ? landing.anchor : landing.point)});
    }
    return result;
}

} // namespace

std::vector<RingPair> correspondence(const Path& source, const Path& destination,
                                     const MorphGuides& guides, const Progress& progress) {
    constexpr double kWidestBridge = 0.04;
    std::vector<Ring> from = ringsOf(source);
    std::vector<Ring> to = ringsOf(destination);
    if (from.empty() || to.empty())
        return {};
    const Placement place(bounds(source), bounds(destination), guides);
    const double size = length(bounds(destination).size());

    std::vector<RingPair> pairs{{from.front(), to.front()}};
    from.erase(from.begin());
    to.erase(to.begin());
    std::vector<Ring> unpaired;
    for (const Ring& ring : from) {
        progress.check();
        if (auto partner = takePartner(place(ring), to, size))
            pairs.push_back({ring, std::move(*partner)});
        else if (!bridge(pairs[0].source, ring, kWidestBridge * length(bounds(source).size())))
            unpaired.push_back(ring);
    }
    std::erase_if(to, [&](const Ring& ring) {
        return bridge(pairs[0].destination, ring, kWidestBridge * size);
    });

    // Guides say where things go, so with them a place's position counts for more.
    const double reach = size * (guides.size() > 0 ? 0.06 : 0.6);
    for (RingPair& pair : pairs) {
        progress.check();
        pair = aligned(pair.source, place(pair.source), pair.destination, reach);
    }
    const std::vector<RingPair> going = vanishing(unpaired, pairs);
    const std::vector<RingPair> coming = swapped(vanishing(to, swapped(pairs)));
    pairs.insert(pairs.end(), going.begin(), going.end());
    pairs.insert(pairs.end(), coming.begin(), coming.end());
    return pairs;
}

} // namespace tawami::detail
