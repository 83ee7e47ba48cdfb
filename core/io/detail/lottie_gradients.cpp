#include "core/io/detail/lottie_gradients.h"

#include "core/geometry/bounds.h"

namespace tawami::io_detail {

namespace {

/// Players place a stop to about a hundredth of the gradient.
constexpr int kMostPeriods = 16;

/// The lowest and the highest offset in a box.
Vec2 offsetsIn(const Gradient& gradient, const Rect& box) {
    const Affine toGradient = gradient.toDocument.inverse().value_or(Affine::scaling(0));
    Vec2 range{0, 1};
    for (const Vec2 corner : {Vec2{0, 0}, Vec2{0, 1}, Vec2{1, 0}, Vec2{1, 1}}) {
        const Vec2 point = toGradient.map(box.at(corner));
        const double offset = gradient.kind == Gradient::Kind::Linear ? point.x : length(point);
        range = {std::min(range.x, offset), std::max(range.y, offset)};
    }
    return range;
}

Gradient speltOut(const Gradient& gradient, int first, int last) {
    Gradient padded = gradient;
    padded.spread = Gradient::Spread::Pad;
    padded.toDocument =
        gradient.toDocument * Affine::translation({1.0 * first, 0}) * Affine::scaling(last - first);
    padded.stops.clear();
    std::vector<GradientStop> period = gradient.stops;
    // Each key gets as many stops, so these are added even if they repeat.
    period.insert(period.begin(), {0, period.front().colour});
    period.push_back({1, period.back().colour});
    for (int start = first; start < last; ++start) {
        const bool isMirrored = gradient.spread == Gradient::Spread::Reflect && start % 2 != 0;
        for (std::size_t i = 0; i < period.size(); ++i) {
            const auto& [offset, colour] = period[isMirrored ? period.size() - 1 - i : i];
            padded.stops.push_back(
                {(start - first + (isMirrored ? 1 - offset : offset)) / (last - first), colour});
        }
    }
    return padded;
}

void prepare(std::span<const std::pair<Gradient*, Rect>> gradients, QStringList& notices) {
    constexpr double kRoundEnough = 0.02;
    Vec2 range{0, 1};
    for (const auto& [gradient, box] : gradients) {
        const Vec2 own = offsetsIn(*gradient, box);
        range = {std::min(range.x, own.x), std::max(range.y, own.y)};
        const Affine& map = gradient->toDocument;
        if (gradient->kind == Gradient::Kind::Linear)
            continue;
        if (distance(perpendicular(map.xAxis), std::copysign(1, map.determinant()) * map.yAxis) >
            kRoundEnough * length(map.xAxis))
            notices.append("Lottie has no elliptical gradients, so they became round");
        if (gradient->focalRadius > 0)
            notices.append("Lottie has no focal radius, so radial gradients start from a point");
        if (gradient->focus != Vec2{} && gradient->spread != Gradient::Spread::Pad)
            notices.append(
                "Lottie cannot repeat a radial gradient about a focus, so its rings are shifted");
    }
    if (gradients.empty() || gradients[0].first->spread == Gradient::Spread::Pad ||
        gradients[0].first->stops.empty())
        return;
    if (range.y - range.x > kMostPeriods)
        notices.append(QString("Lottie's gradients do not repeat, so only %1 periods were written")
                           .arg(kMostPeriods));
    const double last = std::min(std::ceil(range.y),
                                 std::max(kMostPeriods / 2.0, kMostPeriods + std::floor(range.x)));
    const double first = std::max(std::floor(range.x), last - kMostPeriods - 1);
    for (const auto& [gradient, box] : gradients)
        *gradient = speltOut(*gradient, static_cast<int>(first), static_cast<int>(last));
}

} // namespace

void prepareGradientsForLottie(std::vector<KeyedShape::Key>& keys, QStringList& notices) {
    for (const bool isStroke : {false, true}) {
        std::vector<std::pair<Gradient*, Rect>> gradients;
        for (KeyedShape::Key& key : keys) {
            if (auto* gradient =
                    std::get_if<Gradient>(isStroke ? &key.style.stroke.paint : &key.style.fill))
                gradients.emplace_back(gradient,
                                       bounds(key.path).inflated(key.style.stroke.reach()));
        }
        prepare(gradients, notices);
    }
}

} // namespace tawami::io_detail
