#pragma once

#include "core/geometry/path.h"

namespace tawami {

/// Measures along a contour, by chords so short that they add up to its length within about 0.1%.
class Ruler {
public:
    struct Mark {
        /// The segment's index plus the parameter on it.
        double place = 0;
        double length = 0;
        Vec2 point;
    };

    explicit Ruler(const Contour& contour);

    [[nodiscard]] const std::vector<Mark>& marks() const { return m_marks; }
    [[nodiscard]] double length() const { return m_marks.back().length; }
    /// The place at a length from the start, held at the ends.
    [[nodiscard]] double placeAt(double length) const;

private:
    std::vector<Mark> m_marks;
};

/// The contour up to a place, as a Ruler counts them.
Contour leadingPart(const Contour& contour, double place);

} // namespace tawami
