#include "core/stroke/ruler.h"

#include "core/geometry/measure.h"
#include "core/numeric/interpolation.h"

namespace tawami {

Ruler::Ruler(const Contour& contour) : m_marks{{0, 0, contour.node(0)}} {
    constexpr int kMarksPerDegree = 12;
    const MeasuredLine line(contour);
    for (std::size_t s = 0; s < contour.segments.size(); ++s) {
        const Bezier& curve = contour.segments[s].curve;
        const int count = curve.degree() == 1 && !curve.isRational()
                              ? 1
                              : kMarksPerDegree * std::max(curve.degree(), 3);
        for (int i = 1; i <= count; ++i) {
            const double u = 1.0 * i / count;
            m_marks.push_back(
                {s + u, std::max(length(), line.lengthAt({s, u})), pointAt(curve, u)});
        }
    }
}

double Ruler::placeAt(double length) const {
    return interpolate(m_marks, length, &Mark::length, &Mark::place);
}

Contour leadingPart(const Contour& contour, double place) {
    const auto count = static_cast<std::ptrdiff_t>(
        std::clamp(std::ceil(place), 1.0, 1.0 * contour.segments.size()));
    Contour part{{contour.segments.begin(), contour.segments.begin() + count}};
    Bezier& last = part.segments.back().curve;
    last = split(last, std::clamp(place - (count - 1), 0.0, 1.0)).first;
    return part;
}

} // namespace tawami
