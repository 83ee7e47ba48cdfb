#include "core/trace/detail/colour/unmixing.h"

#include "core/base/parallel.h"
#include "core/raster/filters.h"
#include "core/trace/detail/colour/missing_tint.h"
#include "core/trace/detail/colour/poster.h"
#include "core/trace/trace.h"

namespace tawami::trace_detail {

namespace {

/// A colour that a pixel may hold, and how unlikely that is, in levels of error.
struct Ingredient {
    std::uint8_t label = 0;
    Tint tint;
    float doubt = 0;
    bool isBand = false;
};

struct Explanation {
    PixelMix mix;
    /// In levels of a clean image, and the same with the doubts about its ingredients.
    float error = 0;
    float cost = 0;
};

/// Finds the simplest mix that explains one pixel.
class MixSearch {
public:
    MixSearch(const FlatPalette& palette, Pixel at, Tint pixel)
        : m_at(at), m_pixel(pixel), m_noise(palette.isNoisy ? kNoisyLevels : 1),
          m_hueWeight(palette.hueWeight), m_overshoot(palette.isNoisy ? kRinging : 0),
          m_palette(palette) {}

    void among(std::span<const Ingredient> near) {
        for (std::size_t i = 0; i < near.size(); ++i) {
            tryAlone(near[i]);
            for (std::size_t j = 0; j < i; ++j) {
                tryPair(near[i], near[j]);
                for (std::size_t k = 0; k < j; ++k)
                    tryTriple(near[i], near[j], near[k]);
            }
        }
    }

    /// With one colour from anywhere, as in a line too thin to have a pure pixel.
    void withStranger(std::span<const Ingredient> near) {
        constexpr float kStrangerDoubt = 3;
        // A colour that has no area anywhere is expected in lines.
        constexpr float kThinStrangerDoubt = 0.5F;
        for (std::size_t label = 0; label < m_palette.tints.size(); ++label) {
            // A paler band would pass for the edge of a darker one.
            if (m_palette.isBand(label) && !near.empty())
                continue;
            const Ingredient stranger{
                static_cast<std::uint8_t>(label), m_palette.tintAt(label, m_at),
                label < m_palette.firstThin ? kStrangerDoubt : kThinStrangerDoubt};
            tryAlone(stranger);
            for (std::size_t i = 0; i < near.size(); ++i) {
                // A thin black line is not a grey one, so of two that fit, the farther wins.
                constexpr float kFarthest = 512;
                tryPair({stranger.label, stranger.tint,
                         stranger.doubt + 1 - distance(stranger.tint, near[i].tint) / kFarthest},
                        near[i]);
                for (std::size_t j = 0; j < i; ++j)
                    tryTriple(stranger, near[i], near[j]);
            }
            for (std::size_t other = 0; near.empty() && other < label; ++other)
                tryPair(stranger, {static_cast<std::uint8_t>(other), m_palette.tintAt(other, m_at),
                                   kStrangerDoubt});
        }
    }

    [[nodiscard]] Explanation best() const { return {PixelMix::of(m_parts), m_error, m_cost}; }
    [[nodiscard]] float error() const { return m_error; }

private:
    using Parts = std::array<std::pair<float, std::uint8_t>, 3>;
    static constexpr float kNoisyLevels = 5;
    /// Of the height of an edge.
    static constexpr float kRinging = 0.12F;

    [[nodiscard]] Tint weighted(const Tint& difference) const {
        return difference.withHueWeighted(m_hueWeight);
    }

    /// `mixed` is what the parts give.
    void offer(const Parts& parts, const Tint& mixed, float doubt) {
        if (const float error = length(weighted(m_pixel - mixed)) / m_noise;
            error + doubt < m_cost) {
            m_cost = error + doubt;
            m_error = error;
            m_parts = parts;
        }
    }

    void tryAlone(const Ingredient& a) {
        offer({{{1, a.label}, {0, a.label}, {0, a.label}}}, a.tint, a.doubt);
    }

    void tryPair(const Ingredient& a, const Ingredient& b) {
        constexpr float kPairDoubt = 0.3F;
        const Tint along = weighted(b.tint - a.tint);
        if (a.label == b.label || dot(along, along) == 0)
            return;
        const float exact = dot(weighted(m_pixel - a.tint), along) / dot(along, along);
        const float share = std::clamp(exact, 0.0F, 1.0F);
        offer({{{1 - share, a.label}, {share, b.label}, {0, a.label}}},
              a.tint + std::clamp(exact, -m_overshoot, 1 + m_overshoot) * (b.tint - a.tint),
              kPairDoubt + a.doubt + b.doubt);
    }

    void tryTriple(const Ingredient& a, const Ingredient& b, const Ingredient& c) {
        constexpr float kTripleDoubt = 2;
        // Three colours on one line cannot be told apart.
        constexpr float kLeastSineSquared = 1e-3F;
        const Tint u = weighted(b.tint - a.tint);
        const Tint v = weighted(c.tint - a.tint);
        const Tint target = weighted(m_pixel - a.tint);
        const float determinant = dot(u, u) * dot(v, v) - dot(u, v) * dot(u, v);
        if (determinant <= kLeastSineSquared * dot(u, u) * dot(v, v))
            return;
        const float s = (dot(target, u) * dot(v, v) - dot(target, v) * dot(u, v)) / determinant;
        const float t = (dot(target, v) * dot(u, u) - dot(target, u) * dot(u, v)) / determinant;
        if (s > 0 && t > 0 && s + t < 1)
            offer({{{1 - s - t, a.label}, {s, b.label}, {t, c.label}}},
                  (1 - s - t) * a.tint + s * b.tint + t * c.tint,
                  kTripleDoubt + a.doubt + b.doubt + c.doubt);
    }

    Pixel m_at;
    Tint m_pixel;
    float m_noise;
    float m_hueWeight;
    float m_overshoot;
    const FlatPalette& m_palette;
    Parts m_parts{{{1, 0}, {0, 0}, {0, 0}}};
    float m_cost = std::numeric_limits<float>::infinity();
    float m_error = 0;
};

/// The mix of the flat colours in ever wider rings around the pixel.
Explanation explain(const Bitmap& image, const Grid<Surface>& surfaces, const FlatPalette& palette,
                    Pixel at) {
    constexpr float kGoodError = 3;
    constexpr std::size_t kMostIngredients = 5;
    constexpr float kDoubtPerRing = 0.5F;
    // In levels.
    constexpr float kSameShading = 50;
    // Blur and ringing reach farther than anti-aliasing.
    constexpr int kCleanRings = 3;
    constexpr int kNoisyRings = 7;
    const int rings = palette.isNoisy ? kNoisyRings : kCleanRings;
    MixSearch search(palette, at, Tint::of(image[at]));
    std::vector<Ingredient> near;
    // A texture has more colours than any mix has, and a shade is stronger at the very edge.
    bool isLoose = false;
    for (int ring = 1; ring <= rings; ++ring) {
        const std::size_t known = near.size();
        for (int dy = -ring; dy <= ring; ++dy) {
            for (int dx = -ring; dx <= ring; dx += std::abs(dy) == ring ? 1 : 2 * ring) {
                const Pixel other = at + Pixel{dx, dy};
                const std::uint8_t label =
                    clampedAt(palette.isNoisy ? palette.hints : palette.labels, other);
                if (label == FlatPalette::kNone || near.size() == kMostIngredients ||
                    std::ranges::find(near, label, &Ingredient::label) != near.end())
                    continue;
                const Surface surface = clampedAt(surfaces, other);
                isLoose =
                    isLoose || surface == Surface::Textured ||
                    (surface == Surface::Soft && distance(Tint::of(clampedAt(image, other)),
                                                          palette.tints[label]) > kSameShading / 2);
                const Tint tint = isInexact(surface) ? Tint::of(clampedAt(image, other))
                                                     : palette.tintAt(label, at);
                // The nearest of an area's bands stands for them all.
                const auto isAlike = [&](const Ingredient& known) {
                    return known.isBand && distance(known.tint, tint) < kSameShading;
                };
                if (!needsBands(surface) || std::ranges::none_of(near, isAlike))
                    near.push_back(
                        {label, tint,
                         kDoubtPerRing * static_cast<float>(palette.isNoisy ? ring / 3 : ring - 1),
                         needsBands(surface)});
            }
        }
        if (near.size() > known)
            search.among(near);
        if (near.size() > 1 && search.error() <= kGoodError / 2)
            break;
    }
    if (isLoose)
        return {search.best().mix};
    const bool hasThinColours = palette.firstThin < palette.tints.size();
    if (near.empty() || search.error() > (hasThinColours ? kGoodError / 2 : kGoodError))
        search.withStranger(near);
    return search.best();
}

} // namespace

PixelMix PixelMix::of(std::array<std::pair<float, std::uint8_t>, 3> parts) {
    std::ranges::sort(parts, std::greater());
    PixelMix mix;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        mix.labels[i] = parts[i].second;
        mix.shares[i] = static_cast<std::uint8_t>(std::lround(255 * parts[i].first));
    }
    return mix;
}

void PixelMix::relabel(std::span<const std::uint8_t> newLabels) {
    std::array<std::pair<float, std::uint8_t>, 3> parts{};
    for (std::size_t i = 0; i < parts.size(); ++i) {
        parts[i].second = newLabels[labels[i]];
        std::ranges::find(parts, parts[i].second, &std::pair<float, std::uint8_t>::second)->first +=
            static_cast<float>(shares[i]) / 255;
    }
    *this = shares[1] == 0 ? pure(parts[0].second) : PixelMix::of(parts);
}

MixGrid unmixed(const Bitmap& image, const Grid<Surface>& surfaces, FlatPalette& palette,
                const Progress& progress) {
    // A mix of the wrong colours can come this near, and is tried again when there are more.
    constexpr float kDoubtfulError = 1.5F;
    constexpr int kMostAdded = 8;
    if (palette.tints.empty())
        palette.tints.push_back(Tint::of(image[{}]));
    if (palette.isNoisy)
        labelNarrowAreas(palette, image);
    MixGrid mixes(image.width(), image.height());
    std::vector<std::vector<Misfit>> rows(image.height());
    const auto solve = [&](Pixel at) {
        const auto [mix, error, cost] = explain(image, surfaces, palette, at);
        mixes[at] = mix;
        if (cost > kDoubtfulError)
            rows[at.y].push_back({at, error});
    };
    parallelFor(rows.size(), [&](std::size_t row) {
        progress.check();
        for (Pixel at{0, static_cast<int>(row)}; at.x < image.width(); ++at.x) {
            if (palette.labels[at] == FlatPalette::kNone)
                solve(at);
            else
                mixes[at] = needsBands(surfaces[at]) ? posterMixAt(palette, surfaces, at)
                                                     : PixelMix::pure(palette.labels[at]);
        }
    });

    palette.firstThin = palette.tints.size();
    for (int added = 0; added < kMostAdded && palette.tints.size() < kMostTraceColours; ++added) {
        std::vector<Misfit> misfits;
        for (const std::vector<Misfit>& row : rows)
            misfits.insert(misfits.end(), row.begin(), row.end());
        const auto tint = missingTint(image, palette, std::move(misfits));
        if (!tint)
            break;
        palette.tints.push_back(*tint);
        if (palette.isNoisy)
            labelNarrowAreas(palette, image);
        parallelFor(rows.size(), [&](std::size_t row) {
            progress.check();
            for (const Misfit& misfit : std::exchange(rows[row], {}))
                solve(misfit.pixel);
        });
    }
    return mixes;
}

} // namespace tawami::trace_detail
