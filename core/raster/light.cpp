#include "core/raster/light.h"

#include "core/numeric/statistics.h"
#include "core/raster/filters.h"

namespace tawami {

namespace {

/// Nothing where it is not known.
using TintCells = Grid<std::optional<Tint>>;

/// The mean of each cell that holds no edge.
TintCells evenCellsOf(const ImageView& image, double noise) {
    constexpr int kCellsAcross = 64;
    constexpr int kSamplesAcross = 3;
    constexpr int kSmallestCell = 4;
    // In levels over three channels, and in deviations of the noise.
    constexpr double kSlope = 12;
    constexpr double kInDeviations = 6;
    const int side = std::max(image.longerSide() / kCellsAcross, kSmallestCell);
    TintCells cells(std::max(image.width() / side, 1), std::max(image.height() / side, 1));
    forEachPixel(cells, [&](Pixel cell) {
        std::array<Tint, std::size_t{kSamplesAcross} * kSamplesAcross> samples;
        Tint mean;
        for (int i = 0; i < std::ssize(samples); ++i) {
            const auto along = [&](int index, int sample, int count, int pixels) {
                return static_cast<int>((index + (sample + 0.5) / kSamplesAcross) * pixels / count);
            };
            samples[i] = Tint::of(
                image[{along(cell.x, i % kSamplesAcross, cells.width(), image.width()),
                       along(cell.y, i / kSamplesAcross, cells.height(), image.height())}]);
            mean = mean + 1.0F / samples.size() * samples[i];
        }
        if (std::ranges::all_of(samples, [&](const Tint& sample) {
                return distance(sample, mean) <= kSlope + kInDeviations * noise;
            }))
            cells[cell] = mean;
    });
    return cells;
}

/// The most cells that are joined by gentle steps and reach the rim.
std::vector<Pixel> widestGround(const TintCells& cells, double noise) {
    // From one cell to the next: in levels, and as a share of the brightness.
    constexpr double kLeastStep = 3;
    constexpr double kStepShare = 0.05;
    std::vector<Pixel> widest;
    Mask taken(cells.width(), cells.height());
    forEachPixel(cells, [&](Pixel seed) {
        if (taken[seed] != 0 || !cells[seed] || !isOnRim(cells, seed))
            return;
        taken[seed] = 1;
        std::vector<Pixel> area{seed};
        for (std::size_t i = 0; i < area.size(); ++i) {
            const Tint own = cells[area[i]].value_or(Tint{});
            forEachNeighbour(cells, area[i], [&](Pixel next) {
                const std::optional<Tint>& other = cells[next];
                if (taken[next] == 0 && other &&
                    distance(*other, own) <= kLeastStep + 2 * noise + kStepShare * own.luma()) {
                    taken[next] = 1;
                    area.push_back(next);
                }
            });
        }
        if (area.size() > widest.size())
            widest = std::move(area);
    });
    return widest;
}

/// The known cells, continued smoothly over the others, from coarse to fine. One is known at least.
Grid<Tint> filledIn(const TintCells& known) {
    constexpr int kRounds = 8;
    Grid<Tint> cells(known.width(), known.height());
    Grid<Tint> coarse(1, 1);
    if (known.values().size() > 1) {
        TintCells halved((known.width() + 1) / 2, (known.height() + 1) / 2);
        Grid<float> counts(halved.width(), halved.height());
        forEachPixel(known, [&](Pixel at) {
            const Pixel half{at.x / 2, at.y / 2};
            if (const std::optional<Tint>& tint = known[at]) {
                const Tint mean = halved[half].value_or(Tint{});
                halved[half] = mean + 1 / ++counts[half] * (*tint - mean);
            }
        });
        coarse = filledIn(halved);
    }
    forEachPixel(cells,
                 [&](Pixel at) { cells[at] = known[at].value_or(coarse[{at.x / 2, at.y / 2}]); });
    for (int round = 0; round < kRounds; ++round) {
        forEachPixel(cells, [&](Pixel at) {
            if (!known[at])
                cells[at] =
                    0.25F *
                    (clampedAt(cells, at + Pixel{1, 0}) + clampedAt(cells, at + Pixel{-1, 0}) +
                     clampedAt(cells, at + Pixel{0, 1}) + clampedAt(cells, at + Pixel{0, -1}));
        });
    }
    return cells;
}

} // namespace

std::optional<Light> Light::on(const ImageView& image, double noise) {
    constexpr double kLeastGround = 0.15;
    // Short of the ends, which may be a glint or the shadow of one mark.
    constexpr double kDimQuantile = 0.1;
    constexpr double kWellLitQuantile = 0.9;
    // In levels: as between a lamp and daylight.
    constexpr float kMostCast = 45;
    const TintCells cells = evenCellsOf(image, noise);
    std::vector<Pixel> ground = widestGround(cells, noise);
    if (std::ssize(ground) <= kLeastGround * std::ssize(cells.values()))
        return std::nullopt;
    const auto ranked = [&](double share) {
        const auto nth = ground.begin() + std::lround(share * (std::ssize(ground) - 1));
        std::ranges::nth_element(ground, nth, {},
                                 [&](Pixel at) { return cells[at].value_or(Tint{}).luma(); });
        return cells[*nth].value_or(Tint{});
    };
    Light light;
    light.m_ground = ranked(kWellLitQuantile);
    light.m_dimmest = (ranked(kDimQuantile).luma() + 1) / (light.m_ground.luma() + 1);
    // Light dims a ground, but hardly changes its hue.
    const auto isOtherHue = [&](Pixel at) {
        const Tint tint = cells[at].value_or(Tint{});
        return (tint - (tint.luma() + 1) / (light.m_ground.luma() + 1) * light.m_ground).chroma() >
               kMostCast;
    };
    if (light.m_ground.toColour().alpha < 255 ||
        std::ranges::count_if(ground, isOtherHue) > kDimQuantile * std::ssize(ground))
        return std::nullopt;
    TintCells known(cells.width(), cells.height());
    for (const Pixel at : ground)
        known[at] = cells[at];
    light.m_cells = filledIn(known);
    return light;
}

Light::Correction Light::correctionAt(Vec2 place) const {
    // In levels. A channel in which the ground is nearly black tells little of the light.
    constexpr float kFloor = 16;
    const Tint here = bilinear({place.x * m_cells.width(), place.y * m_cells.height()},
                               [&](Pixel cell) { return clampedAt(m_cells, cell); });
    Correction correction;
    for (std::size_t c = 0; c < 3; ++c) {
        correction.gain[c] = (m_ground.channels[c] + kFloor) / (here.channels[c] + kFloor);
        correction.offset[c] = kFloor * (correction.gain[c] - 1);
    }
    return correction;
}

} // namespace tawami
