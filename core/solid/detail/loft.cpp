#include "core/solid/detail/loft.h"

#include "core/geometry/sampling.h"

namespace tawami::solid_detail {

namespace {

SampleLoop closedUp(SampleLoop loop) {
    loop.push_back(loop.front());
    return loop;
}

/// The nearest point on a section's outlines, with the query's depth.
Probe<Vec2> footOn(const CrossSection& section, Vec2 query) {
    constexpr double kFarAway = 1e3;
    Vec2 nearest{kFarAway * kWorkingSize, 0};
    bool isInside = false;
    for (const SampleLoop& loop : section.outlines) {
        for (std::size_t i = 0, last = loop.size() - 1; i < loop.size(); last = i++) {
            const Vec2 a = loop[last];
            const Vec2 b = loop[i];
            if (const Vec2 foot = nearestOnChord(a, b, query);
                squaredLength(foot - query) < squaredLength(nearest - query))
                nearest = foot;
            if ((a.y > query.y) != (b.y > query.y) && (cross(b - a, query - a) > 0) == (b.y > a.y))
                isInside = !isInside;
        }
    }
    return {nearest, (isInside ? 1 : -1) * distance(nearest, query)};
}

/// Where the blend of two sections' depths is zero, between a point of one and its foot on the
/// other. If they face each other, that is `t` of the way.
std::optional<Vec2> passageBetween(const CrossSection& from, const CrossSection& to, Vec2 point,
                                   Vec2 foot, double t) {
    constexpr double kOnSurface = 0.1;
    constexpr double kFinestBisection = 1e-3;
    const double gap = footOn(to, point).depth;
    const auto blendAt = [&](double u) {
        return (1 - t) * footOn(from, lerp(point, foot, u)).depth + t * (1 - u) * gap;
    };
    if (std::abs(blendAt(t)) < kOnSurface)
        return lerp(point, foot, t);
    if (blendAt(1) * gap >= 0)
        return std::nullopt;
    double u = 0.5;
    for (double step = 0.25; step > kFinestBisection; step /= 2)
        u += blendAt(u) * gap > 0 ? step : -step;
    return lerp(point, foot, u);
}

/// About `spacing` apart: the samples themselves where they are, and more along a long side.
SampleLoop spacedOut(const SampleLoop& loop, double spacing) {
    // So that a small loop keeps its shape.
    constexpr double kFewestSteps = 10;
    // In spacings. The range is wide, so that most of the samples can stay as they are.
    constexpr double kNarrowestGap = 0.6;
    constexpr double kWidestGap = 1.3;
    const SampleLoop closed = closedUp(loop);
    spacing = std::min(spacing, polylineLength(closed) / kFewestSteps);
    SampleLoop points;
    for (std::size_t i = 0; i < loop.size(); ++i) {
        if (points.empty() || distance(points.back(), loop[i]) >= kNarrowestGap * spacing)
            points.push_back(loop[i]);
        const int parts =
            static_cast<int>(distance(closed[i], closed[i + 1]) / (kWidestGap * spacing));
        for (int k = 1; k < parts; ++k)
            points.push_back(lerp(closed[i], closed[i + 1], 1.0 * k / parts));
    }
    return points;
}

/// Sections to go between two single outlines that lie well to the side of each other, where
/// nearest points would not pair them. They are paired by length along the outlines instead.
std::vector<CrossSection> leaningSections(const CrossSection& below, const CrossSection& above) {
    constexpr std::size_t kPoints = 120;
    constexpr double kStep = 16;
    // As a share of the narrower outline's width.
    constexpr double kLeastLean = 0.25;
    const Rect low = planBounds({&below, 1});
    const Rect high = planBounds({&above, 1});
    const int parts = static_cast<int>((above.height - below.height) / kStep);
    if (below.outlines.size() != 1 || above.outlines.size() != 1 || parts < 2 ||
        distance(low.centre(), high.centre()) <
            kLeastLean * std::min({low.width(), low.height(), high.width(), high.height()}))
        return {};
    const SampleLoop from = evenlySpaced(closedUp(below.outlines[0]), kPoints);
    SampleLoop to = evenlySpaced(closedUp(above.outlines[0]), kPoints);
    if (signedArea(from) * signedArea(to) < 0)
        std::ranges::reverse(to);
    std::vector<double> strains(kPoints);
    for (std::size_t shift = 0; shift < kPoints; ++shift) {
        for (std::size_t i = 0; i < kPoints; ++i)
            strains[shift] += squaredLength(to[(i + shift) % kPoints] - from[i]);
    }
    std::ranges::rotate(to, to.begin() + (std::ranges::min_element(strains) - strains.begin()));
    std::vector<CrossSection> sections;
    for (int k = 1; k < parts; ++k) {
        const double t = 1.0 * k / parts;
        SampleLoop loop(kPoints);
        std::ranges::transform(from, to, loop.begin(),
                               [&](Vec2 a, Vec2 b) { return lerp(a, b, t); });
        sections.push_back({std::lerp(below.height, above.height, t), {std::move(loop)}});
    }
    return sections;
}

} // namespace

Loft::Loft(std::span<const CrossSection> sections, std::span<const CrossSection> frame)
    : m_origin(planBounds(frame).min, frame.front().height), m_scale(kWorkingSize / sizeOf(frame)) {
    constexpr double kNearestSections = 4.5;
    constexpr double kSurfacePoints = 4000;
    constexpr double kFineness = 0.05;
    constexpr double kLeastSpacing = 4.0;
    double area = 0;
    for (const CrossSection& section : sections) {
        const double height = toWork({{}, section.height}).z;
        const double gap = m_sections.empty() ? 0 : height - m_sections.back().height;
        if (!m_sections.empty() && gap < kNearestSections && &section != &sections.back())
            continue;
        CrossSection scaled{height};
        for (SampleLoop loop : section.outlines) {
            for (Vec2& point : loop)
                point = toWork({point, 0}).inPlane();
            area += gap * polylineLength(closedUp(loop));
            scaled.outlines.push_back(simplified(loop, kFineness));
        }
        if (!m_sections.empty())
            std::ranges::move(leaningSections(m_sections.back(), scaled),
                              std::back_inserter(m_sections));
        m_sections.push_back(std::move(scaled));
    }
    m_plan = planBounds(m_sections);
    m_spacing = std::max(std::sqrt(area / kSurfacePoints), kLeastSpacing);
}

std::vector<Metaball> Loft::toWork(std::vector<Metaball> balls) const {
    for (Metaball& ball : balls)
        ball = {toWork(ball.centre), m_scale * ball.radius, ball.density};
    return balls;
}

std::vector<Metaball> Loft::fromWork(std::vector<Metaball> balls) const {
    for (Metaball& ball : balls)
        ball = {1 / m_scale * ball.centre + m_origin, ball.radius / m_scale, ball.density};
    return balls;
}

FieldTarget<Vec3> Loft::target(double bottom, double top) const {
    // Balls are larger than a silhouette's circles, and their fields flatter.
    constexpr double kFlattestSlope = 0.012;
    FieldTarget<Vec3> target{.flattestSlope = kFlattestSlope};
    for (std::size_t i = 0; i < m_sections.size(); ++i) {
        const CrossSection& section = m_sections[i];
        const CrossSection& next = m_sections[std::min(i + 1, m_sections.size() - 1)];
        if (next.height < bottom || section.height > top)
            continue;
        for (const SampleLoop& loop : section.outlines) {
            for (const Vec2 point : spacedOut(loop, m_spacing))
                target.surface.emplace_back(point, section.height);
        }
        addBetween(section, next, target);
        addProbes(section, next, target);
    }
    return target;
}

void Loft::addBetween(const CrossSection& below, const CrossSection& above,
                      FieldTarget<Vec3>& target) const {
    // Above a half, since a level too few lets the surface ripple.
    constexpr double kRoundingUp = 0.7;
    // These points are guesses, so they are sparser than the measured ones.
    constexpr double kSparseness = 2.5;
    // The foot's own foot may miss the point by this share of their distance.
    constexpr double kMostDetour = 0.3;
    const double gap = above.height - below.height;
    const int levels = static_cast<int>(gap / m_spacing + kRoundingUp);
    for (const auto& [from, to] : {std::pair{&below, &above}, {&above, &below}}) {
        for (const SampleLoop& loop : from->outlines) {
            for (const Vec2 point : spacedOut(loop, kSparseness * m_spacing)) {
                const Vec2 foot = footOn(*to, point).point;
                // Where legs join, the outlines do not face each other, and the balls decide.
                if (below.outlines.size() != above.outlines.size() &&
                    distance(footOn(*from, foot).point, point) >
                        kMostDetour * distance(foot, point) + 1)
                    continue;
                for (int k = 1; k < levels; ++k) {
                    const double t = 1.0 * k / levels;
                    if (const auto passage = passageBetween(*from, *to, point, foot, t))
                        target.surface.emplace_back(*passage,
                                                    std::lerp(from->height, to->height, t));
                }
            }
        }
    }
}

void Loft::addProbes(const CrossSection& below, const CrossSection& above,
                     FieldTarget<Vec3>& target) const {
    constexpr double kLeastDepth = 2;
    constexpr double kStepInSpacings = 1.3;
    constexpr double kMarginInSteps = 3;
    // In no simple ratio, so that the offsets do not repeat.
    constexpr double kDriftX = 0.37;
    constexpr double kDriftY = 0.61;
    const double step = kStepInSpacings * m_spacing;
    const Rect area = m_plan.inflated(kMarginInSteps * step);
    struct Column {
        Vec2 point;
        double below = 0;
        double above = 0;
    };
    std::vector<Column> columns;
    // Alternate sections are offset, so that nothing thin can slip between the columns.
    const Vec2 first = area.min + step * Vec2{std::fmod(kDriftX * below.height, 1.0),
                                              std::fmod(kDriftY * below.height, 1.0)};
    for (int y = 0; y * step < area.height(); ++y) {
        for (int x = 0; x * step < area.width(); ++x) {
            const Vec2 point = first + step * Vec2{1.0 * x, 1.0 * y};
            columns.push_back({point, footOn(below, point).depth, footOn(above, point).depth});
        }
    }
    const double gap = above.height - below.height;
    const int levels = std::max(static_cast<int>(std::lround(gap / step)), 1);
    for (int k = 0; k < levels; ++k) {
        for (const auto& [point, low, high] : columns) {
            // Where the surface is shallow, it is nearer above or below than to the side.
            const double slope = gap > 0 ? gap / std::hypot(gap, high - low) : 1;
            const double depth = slope * std::lerp(low, high, 1.0 * k / levels);
            if (std::abs(depth) > kLeastDepth && (k == 0 || low * high > 0))
                target.probes.push_back({{point, below.height + gap * k / levels}, depth});
        }
    }
}

} // namespace tawami::solid_detail
