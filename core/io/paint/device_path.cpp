#include "core/io/paint/device_path.h"

#include "core/geometry/bounds.h"
#include "core/geometry/cubics.h"
#include "core/io/qt_types.h"

namespace tawami::paint {

namespace {

constexpr double kDeviceTolerance = 0.05;

void appendCurve(QPainterPath& target, const Bezier& curve) {
    if (curve.degree() == 1) {
        target.lineTo(toQt(curve.end()));
    } else if (curve.degree() == 3 && !curve.isRational()) {
        target.cubicTo(toQt(curve.point(1)), toQt(curve.point(2)), toQt(curve.end()));
    } else {
        for (const Bezier& cubic : toCubics(curve, kDeviceTolerance))
            appendCurve(target, cubic);
    }
}

/// Skips what cannot be seen: `isFilled` needs a chord in its place, a stroke nothing at all.
class PainterPathBuilder {
public:
    PainterPathBuilder(const Affine& toDevice, const Rect& area, bool isFilled)
        : m_toDevice(toDevice), m_area(area), m_isFilled(isFilled) {}

    QPainterPath build(const Path& path) && {
        for (const Contour& contour : path.contours)
            add(contour);
        return m_result;
    }

private:
    void add(const Contour& contour) {
        const std::size_t count = contour.segments.size();
        const auto isVisible = [&](const Segment& segment) {
            return m_toDevice.mapRect(roughBounds(segment.curve)).intersects(m_area);
        };
        // Starting at a gap keeps the join at the first node of a closed contour.
        const std::size_t gap =
            std::ranges::find_if_not(contour.segments, isVisible) - contour.segments.begin();
        const std::size_t first = contour.closed ? gap : 0;
        m_isDot = std::ranges::all_of(contour.segments, [](const Segment& segment) {
            return roughBounds(segment.curve).size() == Vec2{};
        });
        m_isPenDown = false;
        for (std::size_t i = first; i < first + count; ++i) {
            const Segment& segment = contour.segments[i % count];
            if (gap == count || isVisible(segment))
                addVisible(transformed(segment.curve, m_toDevice), 0);
            else
                addHidden(m_toDevice.map(segment.curve.start()),
                          m_toDevice.map(segment.curve.end()));
        }
        // A closed contour of no size has caps, not a join.
        if (contour.closed && gap == count && m_isPenDown && !m_hasGap && !m_isDot)
            m_result.closeSubpath();
        else if (!contour.closed && !m_isFilled && m_isPenDown && !m_isDot)
            keepOpen(m_toDevice.map(contour.node(0)));
        m_hasGap = false;
    }

    /// A QPainterPath that ends where it starts is closed, and would get a join in place of caps.
    void keepOpen(Vec2 start) {
        constexpr double kGap = kDeviceTolerance / 5;
        const int last = m_result.elementCount() - 1;
        const auto at = [&](int i) { return fromQt(QPointF(m_result.elementAt(i))); };
        if (last < 1 || distance(at(last), start) >= kGap)
            return;
        int before = last - 1;
        while (before > 0 && distance(at(before), at(last)) <= 2 * kGap)
            --before;
        const Vec2 end = at(last) + 2 * kGap * normalized(at(before) - at(last));
        for (int i = before + 1; i <= last; ++i)
            m_result.setElementPositionAt(i, end.x, end.y);
    }

    /// At a deep zoom, Qt's own subdivision of a vast curve is too coarse.
    void addVisible(const Bezier& curve, int depth) {
        constexpr double kVast = 20000;
        constexpr int kMaxDepth = 24;
        const Rect box = roughBounds(curve);
        if (!box.intersects(m_area)) {
            addHidden(curve.start(), curve.end());
        } else if (length(box.size()) > kVast + length(m_area.size()) && depth < kMaxDepth) {
            const auto [front, back] = split(curve, 0.5);
            addVisible(front, depth + 1);
            addVisible(back, depth + 1);
        } else {
            lowerPen(curve.start());
            // Qt drops a segment of no length, and with it the dot that round caps make.
            if (box.size() != Vec2{})
                appendCurve(m_result, curve);
            else if (m_isDot)
                m_result.lineTo(toQt(curve.end() + Vec2{kDeviceTolerance, 0}));
        }
    }

    void addHidden(Vec2 start, Vec2 end) {
        m_hasGap = true;
        if (m_isFilled) {
            lowerPen(start);
            m_result.lineTo(toQt(end));
        } else {
            m_isPenDown = false;
        }
    }

    void lowerPen(Vec2 at) {
        if (!std::exchange(m_isPenDown, true))
            m_result.moveTo(toQt(at));
    }

    Affine m_toDevice;
    Rect m_area;
    bool m_isFilled;
    bool m_isPenDown = false;
    bool m_hasGap = false;
    bool m_isDot = false;
    QPainterPath m_result;
};

} // namespace

QPainterPath pathToFill(const Path& path, FillRule rule, const Affine& toDevice, const Rect& area) {
    QPainterPath result = PainterPathBuilder(toDevice, area, true).build(path);
    result.setFillRule(rule == FillRule::EvenOdd ? Qt::OddEvenFill : Qt::WindingFill);
    return result;
}

QPainterPath pathToStroke(const Path& path, const Affine& toDevice, const Rect& area) {
    return PainterPathBuilder(toDevice, area, false).build(path);
}

} // namespace tawami::paint
