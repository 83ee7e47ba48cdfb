#pragma once

#include "core/geometry/path.h"

namespace tawami {

/// Marks along a contour, so close that its length between them is nearly in step with the
/// parameter.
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
