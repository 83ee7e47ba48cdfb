#include "core/bend/body.h"

#include "core/geometry/bounds.h"
#include "core/geometry/epsilon.h"
#include "core/raster/fill.h"

#include <queue>

namespace tawami {

namespace {

constexpr float kUnreached = std::numeric_limits<float>::infinity();
constexpr std::array<Pixel, 4> kSideNeighbours{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}};

} // namespace

Body::Body(std::span<const BodyPart> parts, const Rect& window, int side)
    : m_pixel(std::max({window.width(), window.height(), kDistanceEpsilon}) / side) {
    // A border of a pixel keeps what lies on the window's edge inside.
    m_origin = window.min - Vec2{m_pixel, m_pixel};
    m_mask = Mask(static_cast<int>(window.width() / m_pixel) + 3,
                  static_cast<int>(window.height() / m_pixel) + 3);
    const Affine toPixels = Affine::scaling(1 / m_pixel) * Affine::translation(-m_origin);
    for (const BodyPart& part : parts) {
        const Path outline = transformed(part.outline, toPixels);
        fillPath(m_mask, outline, part.rule);
        forEachSegment(outline,
                       [this](const Bezier& curve, std::size_t, std::size_t) { stamp(curve, 0); });
    }
}

std::optional<Pixel> Body::pixelAt(Vec2 point) const {
    const Vec2 own = (point - m_origin) / m_pixel;
    if (own.x >= 0 && own.y >= 0 && own.x < m_mask.width() && own.y < m_mask.height())
        return Pixel{static_cast<int>(own.x), static_cast<int>(own.y)};
    return std::nullopt;
}

Grid<float> Body::distancesFrom(Vec2 start, double limit) const {
    Grid<float> known(m_mask.width(), m_mask.height(), kUnreached);
    Grid<float> tentative = known;
    const auto isFarther = [](const std::pair<float, Pixel>& a, const std::pair<float, Pixel>& b) {
        return a.first > b.first;
    };
    std::priority_queue<std::pair<float, Pixel>, std::vector<std::pair<float, Pixel>>,
                        decltype(isFarther)>
        front(isFarther);
    if (const auto first = pixelAt(start); first && m_mask[*first])
        front.emplace(static_cast<float>(distance(start, toDocument().map(centreOf(*first)))),
                      *first);
    const auto knownAt = [&](Pixel p) { return known.contains(p) ? known[p] : kUnreached; };
    const auto step = static_cast<float>(m_pixel);
    while (!front.empty() && front.top().first <= limit) {
        const auto [arrival, pixel] = front.top();
        front.pop();
        if (known[pixel] != kUnreached)
            continue;
        known[pixel] = arrival;
        for (const Pixel offset : kSideNeighbours) {
            const Pixel next = pixel + offset;
            if (!m_mask.contains(next) || !m_mask[next] || known[next] != kUnreached)
                continue;
            const float across =
                std::min(knownAt(next + Pixel{1, 0}), knownAt(next + Pixel{-1, 0}));
            const float down = std::min(knownAt(next + Pixel{0, 1}), knownAt(next + Pixel{0, -1}));
            const float gap = std::abs(across - down);
            const float value = gap >= step
                                    ? std::min(across, down) + step
                                    : (across + down + std::sqrt(2 * step * step - gap * gap)) / 2;
            if (value < tentative[next])
                front.emplace(tentative[next] = value, next);
        }
    }
    return known;
}

void Body::stamp(const Bezier& curve, int depth) {
    // In pixels. A piece this small sets few that it does not touch.
    constexpr double kSmallPiece = 0.7;
    constexpr int kMostHalvings = 60;
    const Rect whole = roughBounds(curve);
    // A point on the line between two pixels may be looked up in either.
    constexpr double kRounding = 1e-6;
    const Rect box =
        whole.inflated(kRounding).intersected({{}, {m_mask.width() - 0.5, m_mask.height() - 0.5}});
    if (box.isEmpty())
        return;
    if (std::min(whole.width(), whole.height()) > kSmallPiece / 8 &&
        std::max(whole.width(), whole.height()) > kSmallPiece && depth < kMostHalvings) {
        const auto [first, second] = split(curve, 0.5);
        stamp(first, depth + 1);
        stamp(second, depth + 1);
        return;
    }
    for (int y = static_cast<int>(box.min.y); y <= box.max.y; ++y) {
        for (int x = static_cast<int>(box.min.x); x <= box.max.x; ++x)
            m_mask[{x, y}] = 1;
    }
}

} // namespace tawami
