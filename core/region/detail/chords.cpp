#include "core/region/detail/chords.h"

#include "core/geometry/bounds.h"
#include "core/region/detail/touching_boxes.h"

#include <deque>
#include <ranges>

namespace tawami::region_detail {

namespace {

/// A part of a strand that runs one way along its chord, and so cannot cross itself.
struct Arc {
    Bezier curve;
    std::size_t strand = 0;
    double from = 0;
    double to = 1;
    double precision = 0;
    /// The unit normal of the chord, and how far the hull reaches from the chord along that.
    Vec2 normal;
    double below = 0;
    double above = 0;
    /// The first of its two halves; 0 until it is halved.
    std::size_t halves = 0;
    Rect box;

    [[nodiscard]] double thickness() const { return above - below; }
    [[nodiscard]] bool isFlat() const { return thickness() <= precision; }
};

bool advances(const Bezier& curve) {
    const Vec2 chord = curve.end() - curve.start();
    for (int i = 0; i < curve.degree(); ++i) {
        if (dot(curve.point(i + 1) - curve.point(i), chord) < 0)
            return false;
    }
    return chord != Vec2{} && curve.hasPositiveWeights();
}

/// Whether `b` lies wholly to one side of the fat line around `a`.
bool liesBeside(const Arc& a, const Arc& b) {
    const auto [least, most] = std::ranges::minmax(
        b.curve.controls() | std::views::transform([&](const ControlPoint& control) {
            return dot(control.position - a.curve.start(), a.normal);
        }));
    return least > a.above || most < a.below;
}

/// Whether two arcs that share the end `joint` have no other point in common.
bool partAt(Vec2 joint, const Bezier& a, const Bezier& b) {
    const auto heading = [&](const Bezier& curve) {
        return normalized((curve.start() - joint) + (curve.end() - joint));
    };
    const Vec2 across = heading(a) - heading(b);
    const auto staysOn = [&](const Bezier& curve, double side) {
        return std::ranges::all_of(curve.controls(), [&](const ControlPoint& control) {
            return control.position == joint || side * dot(control.position - joint, across) > 0;
        });
    };
    return staysOn(a, 1) && staysOn(b, -1);
}

bool areApart(const Arc& a, const Arc& b) {
    for (const Vec2 end : {a.curve.start(), a.curve.end()}) {
        if (end == b.curve.start() || end == b.curve.end())
            return partAt(end, a.curve, b.curve);
    }
    return !a.box.intersects(b.box) || liesBeside(a, b) || liesBeside(b, a);
}

class Subdivision {
public:
    void add(const Bezier& curve, std::size_t strand, double from, double to, double precision) {
        // Only a cusp is still turning back at this size.
        constexpr double kShortestRange = 1e-7;
        const bool isSpeck =
            curve.hasPositiveWeights() && length(roughBounds(curve).size()) <= precision;
        if (advances(curve)) {
            append(curve, strand, from, to, precision);
        } else if (isSpeck || to - from < kShortestRange) {
            append({curve.start(), curve.end()}, strand, from, to, precision);
        } else {
            const auto [front, back] = split(curve, 0.5);
            add(front, strand, from, (from + to) / 2, precision);
            add(back, strand, (from + to) / 2, to, precision);
        }
    }

    std::vector<Chord> chords(const Progress& progress) {
        std::vector<Rect> boxes;
        boxes.reserve(m_arcs.size());
        for (const Arc& arc : m_arcs)
            boxes.push_back(arc.box);
        TouchingBoxes(boxes).forEachPair(progress,
                                         [&](std::size_t a, std::size_t b) { separate(a, b); });
        std::vector<Chord> chords;
        chords.reserve(m_arcs.size());
        for (std::size_t arc = 0; arc < boxes.size(); ++arc)
            collect(arc, chords);
        return chords;
    }

private:
    void append(Bezier curve, std::size_t strand, double from, double to, double precision) {
        Arc arc{std::move(curve), strand, from, to, precision};
        arc.normal = perpendicular(normalized(arc.curve.end() - arc.curve.start()));
        for (int i = 1; i < arc.curve.degree(); ++i) {
            const double height = dot(arc.curve.point(i) - arc.curve.start(), arc.normal);
            arc.below = std::min(arc.below, height);
            arc.above = std::max(arc.above, height);
        }
        arc.box = roughBounds(arc.curve);
        m_arcs.push_back(std::move(arc));
    }

    std::size_t halvesOf(Arc& arc) {
        if (arc.halves == 0) {
            arc.halves = m_arcs.size();
            auto [front, back] = split(arc.curve, 0.5);
            // Ends are compared exactly, and dividing by a weight may have rounded them.
            front.setStart(arc.curve.start());
            back.setEnd(arc.curve.end());
            const double middle = (arc.from + arc.to) / 2;
            append(std::move(front), arc.strand, arc.from, middle, arc.precision);
            append(std::move(back), arc.strand, middle, arc.to, arc.precision);
        }
        return arc.halves;
    }

    void separate(std::size_t first, std::size_t second) {
        const Arc& a = m_arcs[first];
        const Arc& b = m_arcs[second];
        if ((a.isFlat() && b.isFlat()) || areApart(a, b))
            return;
        if (a.isFlat() || (!b.isFlat() && b.thickness() > a.thickness()))
            std::swap(first, second);
        const std::size_t halves = halvesOf(m_arcs[first]);
        separate(halves, second);
        separate(halves + 1, second);
    }

    void collect(std::size_t index, std::vector<Chord>& chords) const {
        const Arc& arc = m_arcs[index];
        if (arc.halves == 0) {
            chords.push_back({arc.curve.start(), arc.curve.end(), arc.strand, arc.from, arc.to});
        } else {
            collect(arc.halves, chords);
            collect(arc.halves + 1, chords);
        }
    }

    /// The whole arcs come first. References to them outlive the adding of halves.
    std::deque<Arc> m_arcs;
};

} // namespace

std::vector<Chord> chordsOf(std::span<const Strand> strands, std::span<const SourceCurve> sources,
                            const Progress& progress) {
    Subdivision subdivision;
    for (std::size_t i = 0; i < strands.size(); ++i) {
        const Strand& strand = strands[i];
        subdivision.add(strand.curve, i, strand.from, strand.to, sources[strand.source].precision);
    }
    std::vector<Chord> chords = subdivision.chords(progress);
    // Whatever rounding did, each strand's chords must join up, and reach its nodes.
    for (std::size_t i = 0; i < chords.size(); ++i) {
        const Bezier& whole = strands[chords[i].strand].curve;
        chords[i].start =
            i > 0 && chords[i - 1].strand == chords[i].strand ? chords[i - 1].end : whole.start();
        if (i + 1 == chords.size() || chords[i + 1].strand != chords[i].strand)
            chords[i].end = whole.end();
    }
    return chords;
}

} // namespace tawami::region_detail
