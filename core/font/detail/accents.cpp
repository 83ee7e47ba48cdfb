#include "core/font/detail/accents.h"

#include "core/geometry/primitives.h"

namespace tawami::font_detail {

Contour penLine(std::initializer_list<Vec2> points) {
    // A Catmull–Rom spline.
    const std::span<const Vec2> all(points);
    const auto slopeAt = [&](std::size_t i) {
        const std::size_t before = i - std::min<std::size_t>(i, 1);
        const std::size_t after = std::min(i + 1, all.size() - 1);
        return (all[after] - all[before]) / static_cast<double>(after - before);
    };
    Contour line;
    for (std::size_t i = 0; i + 1 < all.size(); ++i)
        line.append({all[i], all[i] + slopeAt(i) / 3, all[i + 1] - slopeAt(i + 1) / 3, all[i + 1]});
    return line;
}

Path strokesOf(Accent accent) {
    const auto corner = [](Vec2 from, Vec2 tip, Vec2 to) {
        return polyline(std::array{from, tip, to});
    };
    const auto dot = [](double x) { return penLine({{x - 0.01, 0}, {x + 0.01, 0.04}}); };
    switch (accent) {
    case Accent::Grave:
        return {{penLine({{-0.13, 0.27}, {-0.03, 0.12}, {0.09, 0}})}};
    case Accent::Acute:
        return {{penLine({{-0.07, 0}, {0.05, 0.15}, {0.17, 0.27}})}};
    case Accent::Circumflex:
        return {{corner({-0.21, 0}, {0.01, 0.24}, {0.21, 0.01})}};
    case Accent::Tilde:
        return {{penLine({{-0.28, 0.02}, {-0.14, 0.15}, {0, 0.09}, {0.14, 0.03}, {0.29, 0.17}})}};
    case Accent::Macron:
        return {{penLine({{-0.25, 0.03}, {0.25, 0.05}})}};
    case Accent::Breve:
        return {{penLine({{-0.21, 0.2}, {-0.14, 0.05}, {0, 0}, {0.14, 0.05}, {0.22, 0.21}})}};
    case Accent::Dot:
        return {{dot(0)}};
    case Accent::Diaeresis:
        return {{dot(-0.18), dot(0.18)}};
    case Accent::Ring:
        return {{ellipse({{-0.15, 0}, {0.15, 0.29}})}};
    case Accent::DoubleAcute:
        return {{penLine({{-0.19, 0}, {-0.04, 0.27}}), penLine({{0.11, 0}, {0.27, 0.27}})}};
    case Accent::Caron:
        return {{corner({-0.2, 0.23}, {0, 0}, {0.22, 0.24})}};
    case Accent::Cedilla:
        return {{penLine({{0.02, 0}, {-0.02, -0.13}}),
                 penLine({{-0.02, -0.13}, {0.11, -0.21}, {0.07, -0.35}, {-0.13, -0.38}})}};
    case Accent::Ogonek:
        return {{penLine({{0, 0}, {-0.14, -0.18}, {-0.1, -0.33}, {0.08, -0.33}})}};
    case Accent::CommaBelow:
        break;
    }
    return {{penLine({{0.04, 0}, {0.02, -0.14}, {-0.07, -0.26}})}};
}

} // namespace tawami::font_detail
