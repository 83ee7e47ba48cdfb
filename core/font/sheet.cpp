#include "core/font/sheet.h"

#include "core/font/detail/boxes.h"
#include "core/geometry/bounds.h"
#include "core/numeric/parallel.h"
#include "core/numeric/statistics.h"
#include "core/trace/trace.h"

#include <string>

namespace tawami {

namespace {

constexpr double kBoxHeight = 1000;

/// The ink inside one box, in the scan's own pixels, since resampling would blur a thin pen.
class BoxInk {
public:
    BoxInk(const Grid<std::uint8_t>& coverage, const detail::Box& box) {
        constexpr double kInset = 0.025;
        const Rect area = box.frame().mapRect({{0, 0}, {1, 1}}).inflated(4).roundedOut();
        m_toBox = box.frame().inverse().value_or(Affine{}) * Affine::translation(area.min);
        m_ink = {static_cast<int>(area.width()), static_cast<int>(area.height())};
        forEachPixel([&](Pixel pixel, Vec2 share) {
            const Pixel source =
                pixel + Pixel{static_cast<int>(area.min.x), static_cast<int>(area.min.y)};
            if (Rect{{0, 0}, {1, 1}}.inflated(-kInset).contains(share) && coverage.contains(source))
                m_ink[pixel] = coverage[source];
        });
        removeRuling(&Vec2::y, length(box.frame().yAxis));
        removeRuling(&Vec2::x, length(box.frame().xAxis));
    }

    /// Of the darkest few pixels, away from the box's lines.
    [[nodiscard]] double darkness() const {
        constexpr double kFew = 0.0008;
        std::vector<double> values;
        forEachPixel([&](Pixel pixel, Vec2 share) {
            if (kAwayFromLines.contains(share))
                values.push_back(m_ink[pixel]);
        });
        return quantile(std::move(values), 1 - kFew);
    }

    /// In the unit square. `pen` is the darkness of the sheet's ink.
    [[nodiscard]] Path traced(double pen) const {
        // A ballpoint's line is pale at its edges, and would break up at the usual half.
        constexpr double kThreshold = 0.42;
        const double own = darkness();
        if (own < 0.4 * pen)
            return {};
        const Mask strokes = strokesAt(0.22 * own, 0.6 * own);
        GreyImage clean(m_ink.width(), m_ink.height(), 255);
        forEachPixel([&](Pixel pixel, Vec2) {
            if (strokes[pixel] != 0)
                clean[pixel] =
                    static_cast<std::uint8_t>(255 - std::min(255 * m_ink[pixel] / own, 255.0));
        });
        const double speck = std::pow(0.014 * m_ink.height(), 2);
        Path path = transformed(std::get<Path>(trace(clean, {.threshold = kThreshold,
                                                             .speckArea = speck,
                                                             .nodes = NodePlacement::Extremes})
                                                   .shape),
                                m_toBox);
        std::erase_if(path.contours, [](const Contour& contour) {
            return !bounds(contour).intersects(kAwayFromLines);
        });
        return path;
    }

private:
    /// What stays outside this is left over from the box's own lines.
    static constexpr Rect kAwayFromLines{{0.06, 0.06}, {0.94, 0.94}};

    template <class Visit>
    void forEachPixel(const Visit& visit) const {
        for (int y = 0; y < m_ink.height(); ++y) {
            for (int x = 0; x < m_ink.width(); ++x)
                visit(Pixel{x, y}, m_toBox.map(centreOf({x, y})));
        }
    }

    /// Takes away the lines that cross the whole box at one value of `axis`.
    void removeRuling(double Vec2::* axis, double pixels) {
        std::vector<std::vector<double>> lines(static_cast<std::size_t>(pixels) + 1);
        const auto lineAt = [&](Vec2 share) {
            return static_cast<std::size_t>(std::clamp(share.*axis, 0.0, 1.0) * pixels);
        };
        forEachPixel([&](Pixel pixel, Vec2 share) {
            if (Rect{{0, 0}, {1, 1}}.contains(share))
                lines[lineAt(share)].push_back(m_ink[pixel]);
        });
        // A stroke of the pen may be as long, but is not faint.
        const double faint = 0.6 * std::ranges::max(m_ink.values());
        std::vector<double> levels;
        levels.reserve(lines.size());
        for (const std::vector<double>& line : lines) {
            const double level = quantile(line, 0.3);
            levels.push_back(level < faint ? level : 0);
        }
        forEachPixel([&](Pixel pixel, Vec2 share) {
            // Where the pen crosses a line, it keeps its darkness.
            if (const double level = levels[lineAt(share)]; m_ink[pixel] < 1.4 * level)
                m_ink[pixel] = static_cast<std::uint8_t>(std::max(m_ink[pixel] - level, 0.0));
        });
    }

    /// The pixels of at least `pale` that are joined to one of at least `dark`, and their rims.
    [[nodiscard]] Mask strokesAt(double pale, double dark) const {
        Mask strokes(m_ink.width(), m_ink.height());
        std::vector<Pixel> open;
        forEachPixel([&](Pixel pixel, Vec2) {
            if (m_ink[pixel] >= dark)
                open.push_back(pixel);
        });
        while (!open.empty()) {
            const Pixel pixel = open.back();
            open.pop_back();
            for (int i = 0; i < 9; ++i) {
                const Pixel next = pixel + Pixel{i % 3 - 1, i / 3 - 1};
                if (strokes.contains(next) && std::exchange(strokes[next], 1) == 0 &&
                    m_ink[next] >= pale)
                    open.push_back(next);
            }
        }
        return strokes;
    }

    Grid<std::uint8_t> m_ink;
    Affine m_toBox;
};

} // namespace

std::vector<Lettering> readSheet(const GreyImage& image, const Progress& progress) {
    constexpr double kFaintestPen = 70;
    const auto ink = findInk(image);
    if (!ink)
        return {};
    progress.report(0.2);
    const std::vector<detail::Box> boxes = detail::findBoxes(ink->coverage);
    std::vector<std::unique_ptr<BoxInk>> inks(boxes.size());
    std::vector<double> darknesses(boxes.size());
    std::vector<double> aspects(boxes.size());
    parallelFor(boxes.size(), [&](std::size_t i) {
        progress.check();
        inks[i] = std::make_unique<BoxInk>(ink->coverage, boxes[i]);
        darknesses[i] = inks[i]->darkness();
        aspects[i] = length(boxes[i].frame().xAxis) / length(boxes[i].frame().yAxis);
    });
    progress.report(0.6);
    std::erase_if(darknesses, [](double darkness) { return darkness < kFaintestPen; });
    const double pen = darknesses.empty() ? 255 : quantile(darknesses, 0.5);
    const Vec2 size{kBoxHeight * quantile(aspects, 0.5), kBoxHeight};
    std::vector<Lettering> letterings(boxes.size());
    parallelFor(boxes.size(), [&](std::size_t i) {
        progress.check();
        letterings[i] = {
            0, transformed(inks[i]->traced(pen), Affine::scaling(size.x, size.y)), {{}, size}};
    });
    return letterings;
}

std::vector<Lettering> withCharacters(std::vector<Lettering> boxes,
                                      std::u32string_view characters) {
    const auto isEmpty = [](const Lettering& box) { return box.outline.contours.empty(); };
    const std::size_t count = boxes.size();
    const std::size_t filled = count - std::ranges::count_if(boxes, isEmpty);
    if (filled == 0)
        throw std::invalid_argument(count == 0
                                        ? "no grid of boxes was found"
                                        : "all " + std::to_string(count) + " boxes are empty");
    if (count != characters.size() && filled != characters.size()) {
        throw std::invalid_argument(
            "there are " + std::to_string(count) + " boxes" +
            (filled < count ? ", " + std::to_string(filled) + " of them filled," : "") + " but " +
            std::to_string(characters.size()) + " characters");
    }
    if (count != characters.size())
        std::erase_if(boxes, isEmpty);
    for (std::size_t i = 0; i < boxes.size(); ++i)
        boxes[i].character = characters[i];
    std::erase_if(boxes, isEmpty);
    return boxes;
}

} // namespace tawami
