#include "core/solid/section_drag.h"

#include "core/edit/drag.h"
#include "core/geometry/closest_point.h"
#include "core/geometry/sampling.h"

namespace tawami {

namespace {

/// Steep, so that a sample follows the nearest part of a guide and little else.
constexpr double kSectionFalloff = 4;

/// A smooth curve once round the loop, with nodes about `step` apart and the middle one on its
/// first point. It is left open, since a closed guide would scale the whole section.
Contour guideRound(SampleLoop loop, double step) {
    constexpr double kFewestPerHalf = 2.0;
    constexpr double kMostPerHalf = 40.0;
    // Catmull–Rom has 6. Slightly longer handles keep a loop of few nodes round.
    constexpr double kChordsPerHandle = 5.5;
    loop.push_back(loop.front());
    const int half = static_cast<int>(
        std::clamp(polylineLength(loop) / step / 2 + 0.5, kFewestPerHalf, kMostPerHalf));
    const std::vector<Vec2> nodes = evenlySpaced(loop, 2 * static_cast<std::size_t>(half));
    const auto node = [&](int i) { return nodes[(i + 3 * half) % (2 * half)]; };
    Contour guide;
    for (int i = 0; i < 2 * half; ++i)
        guide.append({node(i), node(i) + (node(i + 1) - node(i - 1)) / kChordsPerHandle,
                      node(i + 1) - (node(i + 2) - node(i)) / kChordsPerHandle, node(i + 1)});
    return guide;
}

Path guidesFor(const CrossSection& section, Vec2 grab, double width) {
    const Path outlines = outlinesOf(section);
    const PathPoint hit = closestPointWithin(outlines, grab).value_or(PathPoint{});
    const Contour& outline = outlines.contours.at(hit.location.contour);
    SampleLoop fromGrab{hit.point};
    for (std::size_t i = 1; i <= outline.nodeCount(); ++i)
        fromGrab.push_back(outline.node((hit.location.segment + i) % outline.nodeCount()));
    Path guides{{guideRound(std::move(fromGrab), width)}};
    for (std::size_t i = 0; i < section.outlines.size(); ++i) {
        if (i != hit.location.contour)
            guides.contours.push_back(guideRound(section.outlines[i], width));
    }
    return guides;
}

} // namespace

SectionDrag::SectionDrag(std::vector<CrossSection> sections, std::size_t section, Vec2 grab,
                         const DragReach& reach)
    : m_sections(std::move(sections)), m_height(m_sections.at(section).height), m_reach(reach),
      m_guides(guidesFor(m_sections[section], grab, reach.width)),
      m_field(m_guides, {.falloff = kSectionFalloff}) {
    std::vector<Vec2> samples;
    for (const CrossSection& other : m_sections) {
        for (std::size_t i = 0; shareAt(other) > 0 && i < other.outlines.size(); ++i)
            samples.insert(samples.end(), other.outlines[i].begin(), other.outlines[i].end());
    }
    m_samples = m_field.bind(std::move(samples));
}

std::optional<std::vector<CrossSection>> SectionDrag::to(Vec2 target) const {
    constexpr double kLeastShareOfDrag = 1e-3;
    const PathLocation grab{0, m_guides.contours[0].segments.size() / 2, 0};
    // Samples that only rounding would move stay exactly, and so do the balls near them.
    const double least = kLeastShareOfDrag * distance(target, pointAt(m_guides, grab));
    const std::vector<Vec2> warped =
        WarpField::map(m_samples, m_field.pose(dragged(m_guides, grab, target)));
    std::vector<CrossSection> sections = m_sections;
    const double size = length(planBounds(sections).size());
    auto next = warped.begin();
    for (CrossSection& section : sections) {
        for (std::size_t i = 0; shareAt(section) > 0 && i < section.outlines.size(); ++i) {
            for (Vec2& sample : section.outlines[i]) {
                if (const Vec2 move = shareAt(section) * (*next++ - sample); length(move) > least)
                    sample += move;
            }
        }
        if (shareAt(section) > 0 && !faultOf(section, size).empty())
            return std::nullopt;
    }
    return sections;
}

double SectionDrag::shareAt(const CrossSection& section) const {
    return m_reach.shareAt(section.height - m_height);
}

} // namespace tawami
