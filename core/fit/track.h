#pragma once

#include "core/geometry/path.h"

namespace tawami {

struct Sample {
    Vec2 point;
    double time = 0;
    /// Its say in the least-squares sum.
    float weight = 1;
    /// How far the curve may be from it, in tolerances.
    float slack = 1;
    /// A corner that the fit must keep.
    bool isCorner = false;
    /// A good place for a node, such as an inflection.
    bool isLandmark = false;
};

std::vector<Sample> samplesAt(std::span<const Vec2> points);

/// Adds samples, with this `slack`, along every step that is long next to the tolerance.
std::vector<Sample> densified(std::span<const Sample> samples, bool closed, double tolerance,
                              float slack = 1);

/// Replaces runs of samples that lie almost straight by their means, which is quicker to fit. A
/// mean has less slack, by as much as its run strays from it.
std::vector<Sample> thinned(std::span<const Sample> samples, double tolerance);

/// The samples that a curve is fitted to. On a closed track, indices wrap round.
class Track {
public:
    /// On a timed track the times increase strictly, and the curve has to keep to them.
    /// `gapSlack` is how far, in tolerances, the curve may stray between two samples.
    Track(std::vector<Sample> samples, bool closed, bool isTimed = false, double gapSlack = 1);

    [[nodiscard]] int size() const { return m_size; }
    [[nodiscard]] bool isClosed() const { return m_closed; }
    [[nodiscard]] bool isTimed() const { return m_isTimed; }
    [[nodiscard]] double gapSlack() const { return m_gapSlack; }

    [[nodiscard]] const Sample& operator[](int index) const { return m_samples[wrapped(index)]; }
    [[nodiscard]] Vec2 point(int index) const { return (*this)[index].point; }
    /// The index within the first lap. On an open track, the nearest one that exists.
    [[nodiscard]] int wrapped(int index) const {
        if (index >= 0 && index < m_size) [[likely]]
            return index;
        return m_closed ? index - lapOf(index) * m_size : std::clamp(index, 0, m_size - 1);
    }

    /// The length of the polyline from one sample to another.
    [[nodiscard]] double lengthBetween(int first, int last) const {
        return lengthTo(last) - lengthTo(first);
    }
    struct Sums {
        Vec2 point;
        double weight = 0;
    };

    /// Of the weighted points, and of their weights, from `first` up to, but without, `end`.
    [[nodiscard]] Sums sums(int first, int end) const {
        const Sums from = sumTo(first);
        const Sums to = sumTo(end);
        return {to.point - from.point, to.weight - from.weight};
    }

    /// The same from the first sample on.
    [[nodiscard]] Sums sumTo(int index) const {
        if (index >= 0 && index <= m_size)
            return m_sums[index];
        if (!m_closed)
            return index < 0 ? m_sums.front() : m_sums.back();
        const int lap = lapOf(index);
        const Sums& part = m_sums[index - lap * m_size];
        return {part.point + lap * m_sums.back().point, part.weight + lap * m_sums.back().weight};
    }

    /// The length of the polyline from the first sample on.
    [[nodiscard]] double lengthTo(int index) const {
        if (index >= 0 && index < m_size)
            return m_lengths[index];
        return m_lengths[wrapped(index)] + (m_closed ? lapOf(index) * m_lengths.back() : 0);
    }

private:
    [[nodiscard]] int lapOf(int index) const {
        if (index >= -m_size && index < 2 * m_size) [[likely]]
            return int{index >= m_size} - int{index < 0};
        return (index < 0 ? index + 1 - m_size : index) / m_size;
    }

    std::vector<Sample> m_samples;
    std::vector<double> m_lengths;
    std::vector<Sums> m_sums;
    int m_size;
    bool m_closed;
    bool m_isTimed;
    double m_gapSlack;
};

} // namespace tawami
