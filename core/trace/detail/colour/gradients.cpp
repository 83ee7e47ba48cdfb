#include "core/trace/detail/colour/gradients.h"

#include "core/geometry/rect.h"
#include "core/raster/filters.h"
#include "core/raster/image_view.h"
#include "core/trace/detail/colour/shading_fit.h"
#include "core/trace/trace.h"

#include <map>
#include <ranges>

namespace tawami::trace_detail {

namespace {

/// Pixels that one gradient stands for.
struct ShadedRegion {
    std::vector<Pixel> pixels;
    /// Of each area in it, alike in number whatever its size.
    std::vector<std::vector<Pixel>> samples;
    FittedShading fit;
};

/// In levels.
struct ShadingLimits {
    /// What a perfect fit leaves, and the most that a gradient may.
    double noise;
    double mostError;
    /// In pixels: this near an edge, the colours are not the area's own.
    int fringe;
};

class GradientFinder {
public:
    GradientFinder(const Bitmap& image, const Surfaces& surfaces, bool isNoisy)
        : m_image(image), m_surfaces(surfaces),
          m_limits(isNoisy ? ShadingLimits{3, 9, 2} : ShadingLimits{0.8, 4.5, 0}) {}

    /// The whole, or else its parts where it has leaked across a faint edge.
    [[nodiscard]] std::vector<ShadedRegion> regionsIn(std::vector<Pixel> pixels,
                                                      int splitsLeft) const {
        constexpr std::size_t kLeastToSplit = 400;
        ShadedRegion whole{.samples = {samplesOf(pixels)}};
        whole.fit = fitShading(m_image, whole.samples[0], m_limits.noise);
        std::vector<ShadedRegion> parts;
        if (whole.fit.error > kPlainlyWorse * m_limits.noise && splitsLeft > 0 &&
            pixels.size() >= kLeastToSplit) {
            double squares = 0;
            std::size_t covered = 0;
            std::vector<std::vector<Pixel>> pieces = splitAtFaintEdges(pixels);
            if (pieces.size() < 2)
                pieces = splitOffPlateau(pixels, whole.samples[0]);
            for (std::vector<Pixel>& piece :
                 pieces.size() > 1 ? std::span(pieces) : std::span<std::vector<Pixel>>()) {
                for (ShadedRegion& part : regionsIn(std::move(piece), splitsLeft - 1)) {
                    squares += std::ssize(part.pixels) * part.fit.error * part.fit.error;
                    covered += part.pixels.size();
                    parts.push_back(std::move(part));
                }
            }
            const bool isBetter =
                2 * covered > pixels.size() &&
                kPlainlyWorse * std::sqrt(squares / static_cast<double>(covered)) < whole.fit.error;
            if (isBetter || whole.fit.error > m_limits.mostError)
                return parts;
        }
        whole.pixels = std::move(pixels);
        return whole.fit.error <= m_limits.mostError ? std::vector{std::move(whole)}
                                                     : std::vector<ShadedRegion>();
    }

    /// Whether its colours differ by no more than noise.
    [[nodiscard]] bool isFlat(const TracedGradient& shading) const {
        return std::ranges::all_of(shading.stops, [&](const TracedGradient::Stop& stop) {
            return distance(stop.tint, shading.stops[0].tint) <= 3 * m_limits.noise;
        });
    }

    /// A small window on a gradient, such as a letter's counter, passes for flat.
    void takeInWindows(ShadedRegion& region) const {
        const double enough = kPlainlyWorse * std::max(region.fit.error, m_limits.noise);
        const Grid<Surface>& map = m_surfaces.map;
        forEachRegion(
            map, [&](Pixel at) { return map[at] == Surface::Flat; },
            [&](const std::vector<Pixel>& area) {
                if (errorOf(region.fit.shading, m_image, samplesOf(area)) <= enough)
                    region.pixels.insert(region.pixels.end(), area.begin(), area.end());
            });
    }

    /// Takes `other` in, if one gradient serves both.
    bool merge(ShadedRegion& region, ShadedRegion& other, int& refitsLeft) const {
        const double enough =
            kPlainlyWorse * std::max({region.fit.error, other.fit.error, m_limits.noise});
        const auto servesAll = [&](const TracedGradient& shading) {
            const auto isServed = [&](const std::vector<Pixel>& some) {
                return errorOf(shading, m_image, some) <= enough;
            };
            return std::ranges::all_of(region.samples, isServed) &&
                   std::ranges::all_of(other.samples, isServed);
        };
        if (!servesAll(region.fit.shading)) {
            if (refitsLeft-- <= 0)
                return false;
            std::vector<Pixel> both = other.samples[0];
            for (const std::vector<Pixel>& some : region.samples)
                both.insert(both.end(), some.begin(), some.end());
            FittedShading joint = fitShading(m_image, thinnedOut(both), m_limits.noise);
            if (joint.shading.stops.size() >
                    std::max(region.fit.shading.stops.size(), other.fit.shading.stops.size()) + 2 ||
                !servesAll(joint.shading))
                return false;
            region.fit.shading = std::move(joint.shading);
        }
        region.pixels.insert(region.pixels.end(), other.pixels.begin(), other.pixels.end());
        region.samples.push_back(std::move(other.samples[0]));
        return true;
    }

private:
    static constexpr double kPlainlyWorse = 1.5;

    static std::vector<Pixel> thinnedOut(std::span<const Pixel> pixels) {
        constexpr std::size_t kSamples = 700;
        std::vector<Pixel> some;
        for (std::size_t i = 0; i < pixels.size(); i += pixels.size() / kSamples + 1)
            some.push_back(pixels[i]);
        return some;
    }

    [[nodiscard]] std::vector<Pixel> samplesOf(std::span<const Pixel> pixels) const {
        const std::vector<Pixel> some = thinnedOut(pixels);
        std::vector<Pixel> inner;
        std::ranges::copy_if(some, std::back_inserter(inner), [&](Pixel at) {
            return std::ranges::all_of(kSideSteps, [&](Pixel step) {
                return clampedAt(m_surfaces.map,
                                 at + Pixel{m_limits.fringe * step.x, m_limits.fringe * step.y}) !=
                       Surface::Edge;
            });
        });
        return 3 * inner.size() > some.size() ? inner : some;
    }

    /// A gradient may fade into a flat colour that goes on round it.
    [[nodiscard]] std::vector<std::vector<Pixel>>
    splitOffPlateau(std::span<const Pixel> pixels, std::span<const Pixel> samples) const {
        constexpr double kLeastShare = 0.25;
        std::map<std::uint32_t, int> counts;
        std::pair<int, std::uint32_t> commonest;
        for (const Pixel at : samples)
            commonest = std::max(commonest, {++counts[m_image[at]], m_image[at]});
        std::vector<std::vector<Pixel>> pieces(2);
        for (const Pixel at : pixels)
            pieces[channelGap(m_image[at], commonest.second) <= m_limits.noise ? 0 : 1].push_back(
                at);
        return std::ssize(pieces[0]) >= kLeastShare * std::ssize(pixels) && !pieces[1].empty()
                   ? pieces
                   : std::vector<std::vector<Pixel>>();
    }

    /// Two gradients that meet may have the same colour at one place. Their inner parts are apart
    /// all the same, and each takes the pixels that are nearest to it.
    [[nodiscard]] std::vector<std::vector<Pixel>>
    splitAtFaintEdges(std::span<const Pixel> pixels) const {
        constexpr int kReach = 2;
        constexpr int kWidestLeak = 3;
        constexpr std::size_t kLeastCore = 30;
        Rect box;
        for (const Pixel at : pixels)
            box.include(centreOf(at));
        const Pixel corner = pixelAt(box.min) + Pixel{-1, -1};
        const auto local = [&](Pixel at) { return at + Pixel{-corner.x, -corner.y}; };
        Mask isOutside(static_cast<int>(box.width()) + 3, static_cast<int>(box.height()) + 3, 1);
        for (const Pixel at : pixels)
            isOutside[local(at)] = 0;
        Mask isSeam = isOutside;
        for (const Pixel at : pixels) {
            for (const Pixel step : {Pixel{kReach, 0}, Pixel{0, kReach}}) {
                const Tint bend = Tint::of(clampedAt(m_image, at + step)) +
                                  Tint::of(clampedAt(m_image, at + Pixel{-step.x, -step.y})) -
                                  2.0F * Tint::of(m_image[at]);
                isSeam[local(at)] |= static_cast<std::uint8_t>(length(bend) > 4 * m_limits.noise);
            }
        }
        isSeam = dilated(isSeam, kWidestLeak);
        std::vector<std::vector<Pixel>> pieces;
        std::vector<std::pair<Pixel, std::size_t>> front;
        forEachRegion(
            isSeam, [&](Pixel at) { return isSeam[at] == 0; },
            [&](const std::vector<Pixel>& core) {
                if (core.size() < kLeastCore)
                    return;
                for (const Pixel at : core) {
                    isOutside[at] = 1;
                    front.emplace_back(at, pieces.size());
                }
                pieces.emplace_back();
            });
        for (std::size_t i = 0; i < front.size(); ++i) {
            const auto [at, piece] = front[i];
            pieces[piece].push_back(at + corner);
            forEachNeighbour(isOutside, at, [&, piece = piece](Pixel next) {
                if (std::exchange(isOutside[next], 1) == 0)
                    front.emplace_back(next, piece);
            });
        }
        return pieces;
    }

    const Bitmap& m_image;
    const Surfaces& m_surfaces;
    ShadingLimits m_limits;
};

/// The flat ones come last.
std::vector<ShadedRegion> merged(std::vector<std::vector<ShadedRegion>> found,
                                 const GradientFinder& finder, const Progress& progress) {
    constexpr int kMostRefits = 60;
    std::vector<ShadedRegion> regions;
    std::vector<ShadedRegion> flats;
    int refitsLeft = kMostRefits;
    for (ShadedRegion& region : found | std::views::join) {
        progress.check();
        const auto joinsOne = [&](int& refits) {
            return std::ranges::any_of(
                regions, [&](ShadedRegion& known) { return finder.merge(known, region, refits); });
        };
        if (int noRefits = 0; joinsOne(noRefits))
            continue;
        if (finder.isFlat(region.fit.shading))
            flats.push_back(std::move(region));
        else if (!joinsOne(refitsLeft))
            regions.push_back(std::move(region));
    }
    std::ranges::move(flats, std::back_inserter(regions));
    return regions;
}

/// Whether it has most of the image's rim.
bool isGround(const ShadedRegion& region, const Bitmap& image) {
    return std::ranges::count_if(region.pixels, [&](Pixel at) { return isOnRim(image, at); }) >
           image.width() + image.height();
}

} // namespace

void addGradients(FlatPalette& palette, const Bitmap& image, Surfaces& surfaces, GradientUse use,
                  const Progress& progress) {
    constexpr std::size_t kMostAreas = 96;
    // Beside texture, smaller areas are parts of the photograph.
    constexpr double kLeastShareByTexture = 0.1;
    // The rest of the palette is for bands and thin lines.
    constexpr std::size_t kMostColours = kMostTraceColours - 8;
    const double least = surfaces.shareOf(Surface::Textured) > 0
                             ? kLeastShareByTexture * std::ssize(image.values())
                             : 0;
    std::vector<const VaryingArea*> areas;
    for (const VaryingArea& area : surfaces.areas) {
        if (area.surface == Surface::Shaded && std::ssize(area.pixels) >= least)
            areas.push_back(&area);
    }
    std::ranges::stable_sort(areas, std::greater(),
                             [](const VaryingArea* area) { return area->pixels.size(); });
    areas.resize(std::min(areas.size(), kMostAreas));

    const GradientFinder finder(image, surfaces, palette.isNoisy);
    std::vector<std::vector<ShadedRegion>> found(areas.size());
    parallelFor(areas.size(), [&](std::size_t i) {
        progress.check();
        found[i] = finder.regionsIn(areas[i]->pixels, 1);
    });
    std::vector<ShadedRegion> regions = merged(std::move(found), finder, progress);
    if (use == GradientUse::OnlyGround)
        std::erase_if(regions,
                      [&](const ShadedRegion& region) { return !isGround(region, image); });
    for (ShadedRegion& region : regions) {
        if (isGround(region, image) && !finder.isFlat(region.fit.shading))
            finder.takeInWindows(region);
    }
    for (ShadedRegion& region : regions) {
        Tint mean;
        for (const Pixel at : region.samples[0])
            mean = mean + 1.0 / std::ssize(region.samples[0]) * Tint::of(image[at]);
        const bool isFlat = finder.isFlat(region.fit.shading);
        std::size_t label = isFlat && !palette.tints.empty() ? nearestTint(palette.tints, mean)
                                                             : palette.tints.size();
        if (label < palette.tints.size() &&
            (palette.shadingOf(label) ||
             !finder.isFlat({.stops = {{0, mean}, {1, palette.tints[label]}}})))
            label = palette.tints.size();
        if (label >= kMostColours)
            continue;
        for (const Pixel at : region.pixels) {
            palette.labels[at] = static_cast<std::uint8_t>(label);
            surfaces.map[at] = isFlat ? Surface::Flat : Surface::Graded;
        }
        if (label == palette.tints.size()) {
            palette.shadings.resize(label);
            palette.shadings.push_back(isFlat ? std::nullopt
                                              : std::optional(std::move(region.fit.shading)));
            palette.tints.push_back(mean);
        }
    }
}

} // namespace tawami::trace_detail
