#include "core/raster/surfaces.h"

#include "core/geometry/rect.h"
#include "core/raster/filters.h"
#include "core/raster/image_view.h"

#include <bit>
#include <ranges>
#include <unordered_map>

namespace tawami {

namespace {

/// What can be told apart, in levels and pixels.
struct Acuity {
    /// A larger second difference is an edge.
    int bend;
    /// Tints that are nearer are one, and those that are farther plainly differ.
    float same;
    float plain;
    /// This near an edge, hue has bled across it.
    int fringe;
    /// A smaller area says nothing about its shading, and may be a lull in a texture.
    int leastArea;
    float hueWeight;
};

constexpr Acuity kCleanAcuity{3, 1.8F, 12, 0, 16, 1};
constexpr Acuity kRipplingAcuity{9, 6, 22, 2, 64, kJpegHueWeight};

/// An area is flat if this share of it lies on plateaus that are this crowded.
constexpr double kLeastPlateau = 0.5;
constexpr double kLeastCrowding = 0.75;

/// 1 where the colour runs straight through a pixel, in all four directions.
Mask calmPixels(const Bitmap& image, int mostBend) {
    // In levels over two pixels. The middle of an edge is straight too, but steep.
    constexpr int kSteepest = 48;
    // A steep shadow bends too, but far less than an edge of that slope.
    constexpr int kRisePerBend = 4;
    Mask calm(image.width(), image.height());
    forEachPixelInParallel(image, [&](Pixel at) {
        const std::uint32_t own = image[at];
        const auto isStraight = [&](Pixel step) {
            const std::uint32_t ahead = clampedAt(image, at + step);
            const std::uint32_t behind = clampedAt(image, at + Pixel{-step.x, -step.y});
            for (unsigned shift = 0; (ahead != own || behind != own) && shift < 32; shift += 8) {
                const auto level = [&](std::uint32_t pixel) {
                    return static_cast<int>(pixel >> shift & 255U);
                };
                const int rise = std::abs(level(ahead) - level(behind));
                if (std::abs(level(ahead) + level(behind) - 2 * level(own)) >
                        std::max(mostBend, rise / kRisePerBend) ||
                    rise > kSteepest)
                    return false;
            }
            return true;
        };
        calm[at] = static_cast<std::uint8_t>(isStraight({1, 0}) && isStraight({0, 1}) &&
                                             isStraight({1, 1}) && isStraight({1, -1}));
    });
    return calm;
}

class SurfaceFinder {
public:
    SurfaceFinder(const Bitmap& image, const Acuity& acuity)
        : m_image(image), m_acuity(acuity), m_calm(calmPixels(image, acuity.bend)),
          m_isFirm(image.width(), image.height()), m_isOff(m_isFirm), m_taken(m_isFirm) {
        m_found.map = {image.width(), image.height(), Surface::Edge};
    }

    Surfaces run(const Progress& progress) {
        forEachRegion(
            m_calm, [&](Pixel at) { return m_calm[at] != 0; },
            [&](std::vector<Pixel> area) {
                progress.check();
                if (std::ssize(area) >= m_acuity.leastArea)
                    sortOut(std::move(area));
            });
        findTextures();
        for (std::vector<Pixel>& area : m_mottled) {
            std::erase_if(area, [&](Pixel at) { return m_found.map[at] == Surface::Textured; });
            if (!area.empty())
                add({Surface::Shaded, std::move(area)});
        }
        std::erase_if(m_found.areas, [&](const VaryingArea& area) {
            return m_found.map[area.pixels.front()] == Surface::Textured;
        });
        spreadShades();
        return std::move(m_found);
    }

private:
    [[nodiscard]] float gap(const Tint& a, const Tint& b) const {
        return length((a - b).withHueWeighted(m_acuity.hueWeight));
    }
    [[nodiscard]] float gap(Pixel at, std::span<const Tint> tints) const {
        const Tint own = Tint::of(m_image[at]);
        return gap(own, tints[nearestTint(tints, own)]);
    }
    [[nodiscard]] bool isPastFringe(Pixel at) const {
        return std::ranges::all_of(kSideSteps, [&](Pixel step) {
            return clampedAt(m_calm,
                             at + Pixel{m_acuity.fringe * step.x, m_acuity.fringe * step.y}) != 0;
        });
    }

    [[nodiscard]] std::vector<std::uint32_t> samplesOf(std::span<const Pixel> pixels,
                                                       bool isFringeLeftOut) const {
        constexpr std::size_t kSamples = 1000;
        std::vector<std::uint32_t> samples;
        for (std::size_t i = 0; i < pixels.size(); i += pixels.size() / kSamples + 1) {
            if (!isFringeLeftOut || isPastFringe(pixels[i]))
                samples.push_back(m_image[pixels[i]]);
        }
        return samples;
    }

    /// The tints that the samples crowd round, and the share of them that lie within `reach` of
    /// those. Crowding is how many do, of those within three times that; along a ramp it is a
    /// third.
    [[nodiscard]] std::pair<std::vector<Tint>, double>
    plateausAmong(std::vector<std::uint32_t> samples, float reach, double leastCrowding) const {
        constexpr int kMostTries = 8;
        constexpr double kLeastShare = 0.04;
        // Counted in bins about as wide as the reach.
        const std::uint32_t binMask =
            0x01010101U * (256 - std::bit_floor(static_cast<unsigned>(reach)));
        const std::vector<std::uint32_t> all = samples;
        std::vector<Tint> plateaus;
        double share = 0;
        for (int tries = 0;
             tries < kMostTries && std::ssize(samples) > kLeastShare * std::ssize(all); ++tries) {
            std::unordered_map<std::uint32_t, int> counts;
            std::pair<int, std::uint32_t> commonest;
            for (const std::uint32_t sample : samples)
                commonest = std::max(commonest, {++counts[sample & binMask], sample});
            const Tint tint = Tint::of(commonest.second);
            const auto within = [&](float limit) {
                return [&, limit](std::uint32_t sample) {
                    return gap(Tint::of(sample), tint) <= limit;
                };
            };
            const auto near = static_cast<double>(std::erase_if(samples, within(reach)));
            if (near >= kLeastShare * std::ssize(all) &&
                near >= leastCrowding * std::ranges::count_if(all, within(3 * reach))) {
                plateaus.push_back(tint);
                share += near / std::ssize(all);
            }
        }
        return {plateaus, share};
    }

    void sortOut(std::vector<Pixel> area) {
        constexpr std::size_t kFewestSamples = 16;

        // What lies under a shadow is mostly clear of it; all the more if it is not the ground.
        constexpr double kLeastInnerPlateau = 0.8;
        std::vector<std::uint32_t> samples = samplesOf(area, true);
        if (samples.size() < kFewestSamples) {
            mark(area, Surface::Flat);
            return;
        }
        const auto [plateaus, share] =
            plateausAmong(std::move(samples), m_acuity.same, kLeastCrowding);
        const bool isGround =
            std::ranges::any_of(area, [&](Pixel at) { return isOnRim(m_image, at); });
        if (share < kLeastPlateau ||
            (!isGround && share < kLeastInnerPlateau && plainCount(area, plateaus) > 0)) {
            if (isMottled(area))
                m_mottled.push_back(std::move(area));
            else
                add({Surface::Shaded, std::move(area)});
            return;
        }
        mark(area, Surface::Flat);
        const std::uint32_t usual = plateaus.front().toPixel();
        std::erase_if(area, [&](Pixel at) {
            return m_image[at] == usual || gap(at, plateaus) <= m_acuity.same;
        });
        for (const Pixel at : area)
            m_isOff[at] = 1;
        for (const Pixel seed : area)
            sortOutShade(floodFrom(seed, m_taken, [&](Pixel at) { return m_isOff[at] != 0; }),
                         plateaus);
    }

    /// Shading runs straight over many pixels, and a soft texture only over a few.
    [[nodiscard]] bool isMottled(std::span<const Pixel> area) const {
        constexpr std::size_t kSamples = 400;
        constexpr int kReach = 5;
        // Of the least plain difference.
        constexpr float kMostBend = 0.4F;
        int votes = 0;
        for (std::size_t i = 0; i < area.size(); i += area.size() / kSamples + 1) {
            const Pixel step = kSideSteps[i % kSideSteps.size()];
            const auto along = [&](int steps) {
                return area[i] + Pixel{steps * step.x, steps * step.y};
            };
            if (!std::ranges::all_of(std::views::iota(-kReach, kReach + 1), [&](int steps) {
                    return m_calm.contains(along(steps)) && m_calm[along(steps)] != 0;
                }))
                continue;
            const Tint middle =
                0.5F * (Tint::of(m_image[along(kReach)]) + Tint::of(m_image[along(-kReach)]));
            votes += 2 * distance(middle, Tint::of(m_image[area[i]])) > kMostBend * m_acuity.plain
                         ? 1
                         : -1;
        }
        return votes > 0;
    }

    /// How many of the pixels plainly differ from all the tints.
    [[nodiscard]] std::ptrdiff_t plainCount(std::span<const Pixel> pixels,
                                            std::span<const Tint> tints) const {
        return std::ranges::count_if(
            pixels, [&](Pixel at) { return gap(at, tints) > m_acuity.plain && isPastFringe(at); });
    }

    /// A shadow is strongest against what casts it. What is strong at the rim, or has an edge
    /// against the very ground that it fades into, is a shape of its own.
    void sortOutShade(std::vector<Pixel> shade, std::span<const Tint> plateaus) {
        constexpr int kPastEdge = 4;
        constexpr double kMostOpen = 0.3;
        const bool isPlain = plainCount(shade, plateaus) >= m_acuity.leastArea;
        if (shade.empty() || (!isPlain && m_acuity.fringe > 0))
            return;
        // A pale shape may leak into its ground through a blurred edge.
        if (isPlain &&
            plateausAmong(samplesOf(shade, true), m_acuity.same, kLeastCrowding).second >=
                kLeastPlateau)
            return;
        double ends = 0;
        double openEnds = 0;
        for (const Pixel at : isPlain ? shade : std::span<const Pixel>()) {
            for (const Pixel step : kSideSteps) {
                const bool isOut = !m_calm.contains(at + step);
                if ((!isOut && m_calm[at + step] != 0) || gap(at, plateaus) <= m_acuity.plain)
                    continue;
                const Pixel beyond = at + Pixel{kPastEdge * step.x, kPastEdge * step.y};
                ++ends;
                openEnds += int{!m_calm.contains(beyond) || gap(beyond, plateaus) <= m_acuity.same};
            }
        }
        const Tint ground = plateaus[nearestTint(plateaus, Tint::of(m_image[shade.front()]))];
        add({openEnds > kMostOpen * ends ? Surface::Shaded : Surface::Soft, std::move(shade),
             ground, isPlain});
    }

    void mark(std::span<const Pixel> pixels, Surface surface) {
        // Of the image. A photograph has many smaller areas that are shaded.
        constexpr double kFirmShadedShare = 0.01;
        const bool isFirm = surface != Surface::Shaded ||
                            std::ssize(pixels) >= kFirmShadedShare * std::ssize(m_image.values());
        for (const Pixel at : pixels) {
            m_found.map[at] = surface;
            m_isFirm[at] = static_cast<std::uint8_t>(isFirm);
        }
    }

    void add(VaryingArea area) {
        mark(area.pixels, area.surface);
        m_found.areas.push_back(std::move(area));
    }

    /// A glow fills the counters of its letters, and has no ground there to fade into.
    void spreadShades() {
        constexpr std::size_t kMostShades = 8;
        struct Shade {
            Tint ground;
            Tint strongest;
            Rect box;
        };
        std::vector<Shade> shades;
        for (const VaryingArea& area : m_found.areas) {
            if (area.surface != Surface::Soft || !area.isPlainToSee || shades.size() == kMostShades)
                continue;
            Shade& shade = shades.emplace_back(Shade{area.ground, area.ground});
            for (const Pixel at : area.pixels) {
                shade.box.include(centreOf(at));
                if (const Tint tint = Tint::of(m_image[at]);
                    distance(tint, area.ground) > distance(shade.strongest, area.ground))
                    shade.strongest = tint;
            }
            // It may be stronger in there.
            shade.strongest = area.ground + 1.5F * (shade.strongest - area.ground);
        }
        for (VaryingArea& area : m_found.areas) {
            const auto shade = std::ranges::find_if(shades, [&](const Shade& known) {
                return area.surface == Surface::Shaded &&
                       std::ranges::all_of(area.pixels, [&](Pixel at) {
                           return known.box.contains(centreOf(at)) &&
                                  distanceFromMixes(Tint::of(m_image[at]), known.ground,
                                                    known.strongest) < m_acuity.plain;
                       });
            });
            if (shade != shades.end()) {
                area = {Surface::Soft, std::move(area.pixels), shade->ground};
                mark(area.pixels, Surface::Soft);
            }
        }
    }

    /// Texture is what is wide, busy and away from firm areas. Small print and fine artwork are
    /// too, but they have a few colours of their own.
    void findTextures() {
        constexpr int kEdgeWidth = 3;
        // JPEG rings throughout a block of this side.
        constexpr int kLeastDepth = 16;
        constexpr double kMostCalm = 0.6;
        constexpr double kCrowdingInPrint = 0.55;
        // In pixels. A small JPEG rings throughout less.
        const std::ptrdiff_t least =
            std::min<std::ptrdiff_t>(5000, std::ssize(m_image.values()) / 2);
        constexpr double kMostOnPlateaus = 0.35;

        const Mask isShallow = dilated(m_isFirm, kLeastDepth);
        if (std::ranges::count(isShallow.values(), 0) == 0)
            return;
        const Mask isNear = dilated(m_isFirm, kEdgeWidth);
        Mask taken(m_image.width(), m_image.height());
        forEachPixel(taken, [&](Pixel seed) {
            if (taken[seed] != 0 || isShallow[seed] != 0)
                return;
            const std::vector<Pixel> region =
                floodFrom(seed, taken, [&](Pixel at) { return isNear[at] == 0; });
            const auto calm = std::ranges::count_if(
                region, [&](Pixel at) { return m_found.map[at] != Surface::Edge; });
            if (std::ssize(region) >= least && calm < kMostCalm * std::ssize(region) &&
                plateausAmong(samplesOf(region, false), m_acuity.plain / 2, kCrowdingInPrint)
                        .second < kMostOnPlateaus) {
                for (const Pixel at : region)
                    m_found.map[at] = Surface::Textured;
            }
        });
    }

    const Bitmap& m_image;
    Acuity m_acuity;
    Mask m_calm;
    /// In an area that no texture takes in.
    Mask m_isFirm;
    /// In a flat area, but of another colour; and those of them that have been sorted out.
    Mask m_isOff;
    Mask m_taken;
    /// Shaded, unless a texture takes them in.
    std::vector<std::vector<Pixel>> m_mottled;
    Surfaces m_found;
};

} // namespace

double Surfaces::shareOf(Surface surface) const {
    return 1.0 * std::ranges::count(map.values(), surface) / std::ssize(map.values());
}

Surfaces findSurfaces(const Bitmap& image, bool hasRipples, const Progress& progress) {
    return SurfaceFinder(image, hasRipples ? kRipplingAcuity : kCleanAcuity).run(progress);
}

} // namespace tawami
