#pragma once

#include "core/geometry/curve_index.h"
#include "core/trace/construction.h"
#include "core/trace/detail/edges.h"

namespace tawami::trace_detail {

/// How far a curve lies from samples, in pixels over their slack.
struct Deviation {
    double rms = 0;
    double worst = 0;
};

template <class DistanceOf>
Deviation deviationOf(std::span<const Sample> samples, const DistanceOf& distanceOf) {
    double squares = 0;
    double weight = 0;
    double worst = 0;
    for (const Sample& sample : samples) {
        const double error = std::abs(distanceOf(sample.point)) / sample.slack;
        squares += sample.weight * error * error;
        weight += sample.weight;
        worst = std::max(worst, error);
    }
    return {weight > 0 ? std::sqrt(squares / weight) : 0, worst};
}

/// Finds the feet of points that follow each other along a contour of lines and cubics.
class FootFollower {
public:
    explicit FootFollower(const Contour& contour) : m_contour(contour) {}

    /// From the nearest point, which is on `segment()`.
    double distanceTo(Vec2 point);
    [[nodiscard]] std::size_t segment() const { return m_segment; }

private:
    /// Slides the foot towards the point, and returns the distance that is left.
    double slideTo(Vec2 point);

    const Contour& m_contour;
    std::size_t m_segment = 0;
    double m_u = 0;
};

Deviation deviationFrom(const Contour& contour, std::span<const Sample> samples);

/// A closed contour with the samples that it was fitted to.
struct Figure {
    EdgeLoop samples;
    Contour contour;
    /// Figures of one paint may be images of each other.
    std::size_t paint = 0;
    /// The fit's.
    double tolerance = 0;
    Construction construction;

    /// The free fit shows how noisy the samples are. Whether that explains the error of a
    /// construction, which has less freedom to follow the noise.
    /// The more `repeats` of one part it has, the less can that be chance.
    [[nodiscard]] bool accepts(Deviation constructed, Deviation free,
                               std::size_t repeats = 1) const;
};

/// At most about `count`, evenly.
EdgeLoop someOf(std::span<const Sample> samples, std::size_t count);

/// The area that samples enclose, and its centre.
std::pair<double, Vec2> areaAndCentreOf(std::span<const Sample> samples);

/// As few cubics as follow an arc that leaves `start` along `heading`, and ends at `end`.
std::vector<Segment> arcBetween(Vec2 start, Vec2 heading, Vec2 end);

/// Moves a node with its handles, and no other.
void moveNode(Contour& contour, std::size_t node, Vec2 to);

/// Turns the handle at a curve's start, or at its end, to follow `heading`.
void aimHandle(Bezier& curve, bool isAtStart, Vec2 heading);

} // namespace tawami::trace_detail
