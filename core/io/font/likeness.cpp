#include "core/io/font/likeness.h"

#include "core/geometry/affine.h"
#include "core/geometry/bounds.h"
#include "core/geometry/sampling.h"
#include "core/io/painting.h"
#include "core/io/text/shaping.h"

#include <numbers>
#include <numeric>

namespace tawami::font {

namespace {

constexpr int kZonesAcross = 3;
constexpr int kDirections = 4;

/// Calls `add(bin, share)` for the two bins on either side of a place, which are at whole numbers.
template <class Add>
void shareOut(double place, const Add& add) {
    const double lower = std::floor(place);
    add(static_cast<int>(lower), 1 - (place - lower));
    add(static_cast<int>(lower) + 1, place - lower);
}

void countEdges(const Path& outline, std::span<double> bins) {
    constexpr double kStepsAcross = 24;
    // A narrow character is not stretched into a square.
    constexpr double kNarrowest = 0.5;
    const Rect box = bounds(outline);
    const double longer = std::max(box.width(), box.height());
    const Vec2 size{std::max(box.width(), kNarrowest * longer),
                    std::max(box.height(), kNarrowest * longer)};
    const auto zone = [](int index) { return std::clamp(index, 0, kZonesAcross - 1); };
    for (const Contour& contour :
         longer > 0 ? std::span(outline.contours) : std::span<const Contour>()) {
        const std::vector<Vec2> line = flattened(contour, longer / kStepsAcross / 4);
        const std::vector<Vec2> points = evenlySpaced(
            line, static_cast<std::size_t>(kStepsAcross * polylineLength(line) / longer) + 2);
        for (std::size_t i = 0; i < points.size(); ++i) {
            const Vec2 step = points[(i + 1) % points.size()] - points[i];
            const Vec2 offset = points[i] + step / 2 - box.centre();
            shareOut(kDirections *
                         (std::atan2(step.y / size.y, step.x / size.x) / std::numbers::pi + 1),
                     [&](int direction, double a) {
                         shareOut(kZonesAcross * offset.x / size.x + 1, [&](int column, double b) {
                             shareOut(kZonesAcross * offset.y / size.y + 1, [&](int row, double c) {
                                 bins[(zone(row) * kZonesAcross + zone(column)) * kDirections +
                                      direction % kDirections] += a * b * c;
                             });
                         });
                     });
        }
    }
    const double total = std::reduce(bins.begin(), bins.end());
    for (double& bin : bins)
        bin = total > 0 ? std::sqrt(bin / total) : 0;
}

} // namespace

Likeness::Likeness(std::span<const Path> writing, std::span<const std::u32string> texts)
    : m_writing(featuresOf(writing)) {
    std::vector<Path> type(texts.size());
    text::Typefaces typefaces;
    for (std::size_t i = 0; i < texts.size() && hasFonts(); ++i) {
        QFont font("DejaVu Sans");
        font.setPixelSize(text::kShapingSize);
        text::Cluster whole =
            text::shapeAsOne(QString::fromStdU32String(texts[i]), font, typefaces);
        type[i] = whole.isMissing ? Path{} : std::move(whole.outline);
    }
    m_type = featuresOf(type);
}

double Likeness::between(std::size_t outline, std::size_t text) const {
    return std::inner_product(m_writing[outline].begin(), m_writing[outline].end(),
                              m_type[text].begin(), 0.0);
}

std::vector<Likeness::Features> Likeness::featuresOf(std::span<const Path> outlines) {
    // About as much as the spread of a few zones.
    constexpr double kSizeWeight = 0.3;
    std::vector<Features> all(outlines.size());
    const auto isEmpty = [&](std::size_t i) { return outlines[i].contours.empty(); };
    Features mean{};
    double count = 0;
    for (std::size_t i = 0; i < all.size(); ++i) {
        if (isEmpty(i))
            continue;
        countEdges(outlines[i], std::span(all[i]).first(all[i].size() - 2));
        const Vec2 size = bounds(outlines[i]).size();
        // A thin bar's width is only that of the pen.
        const double least = length(size) / 3 + std::numeric_limits<double>::min();
        all[i][all[i].size() - 2] = kSizeWeight * std::log(std::max(size.x, least));
        all[i].back() = kSizeWeight * std::log(std::max(size.y, least));
        std::ranges::transform(mean, all[i], mean.begin(), std::plus());
        ++count;
    }
    // What all have in common, such as a slant or a scale, says nothing.
    for (std::size_t i = 0; i < all.size(); ++i) {
        if (isEmpty(i))
            continue;
        std::ranges::transform(all[i], mean, all[i].begin(),
                               [&](double own, double sum) { return own - sum / count; });
        const double norm =
            std::sqrt(std::inner_product(all[i].begin(), all[i].end(), all[i].begin(), 0.0));
        for (double& value : all[i])
            value = norm > 1e-9 ? value / norm : 0;
    }
    return all;
}

} // namespace tawami::font
