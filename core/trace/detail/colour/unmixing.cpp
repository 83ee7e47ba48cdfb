#include "core/trace/detail/colour/unmixing.h"

#include "core/base/parallel.h"
#include "core/raster/filters.h"
#include "core/trace/trace.h"

#include <map>

namespace tawami::trace_detail {

namespace {

/// A colour that a pixel may hold, and how unlikely that is, in levels of error.
struct Ingredient {
    std::uint8_t label = 0;
    float doubt = 0;
};

/// Finds the simplest mix that explains one pixel.
class MixSearch {
public:
    MixSearch(const FlatPalette& palette, Tint pixel)
        : m_tints(palette.tints), m_pixel(pixel), m_noise(palette.isNoisy ? kNoisyLevels : 1) {
        // JPEG keeps brightness far better than hue.
        m_hueWeight = palette.isNoisy ? kNoisyHueWeight : 1;
    }

    void among(std::span<const Ingredient> near) {
        for (std::size_t i = 0; i < near.size(); ++i) {
            offer({{{1, near[i].label}, {0, near[i].label}, {0, near[i].label}}}, near[i].doubt);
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
        for (std::size_t label = 0; label < m_tints.size(); ++label) {
            const Ingredient stranger{static_cast<std::uint8_t>(label), kStrangerDoubt};
            offer({{{1, stranger.label}, {0, stranger.label}, {0, stranger.label}}},
                  stranger.doubt);
            for (std::size_t i = 0; i < near.size(); ++i) {
                // A thin black line is not a grey one, so of two that fit, the farther wins.
                constexpr float kFarthest = 512;
                tryPair({stranger.label,
                         kStrangerDoubt + 1 -
                             distance(m_tints[label], m_tints[near[i].label]) / kFarthest},
                        near[i]);
                for (std::size_t j = 0; j < i; ++j)
                    tryTriple(stranger, near[i], near[j]);
            }
            for (std::size_t other = 0; near.empty() && other < label; ++other)
                tryPair(stranger, {static_cast<std::uint8_t>(other), kStrangerDoubt});
        }
    }

    [[nodiscard]] PixelMix mix() const { return PixelMix::of(m_parts); }
    /// In levels of a clean image.
    [[nodiscard]] float error() const { return m_error; }

private:
    using Parts = std::array<std::pair<float, std::uint8_t>, 3>;
    static constexpr float kNoisyLevels = 5;
    static constexpr float kNoisyHueWeight = 0.4F;

    [[nodiscard]] Tint weighted(Tint difference) const {
        const float luma = dot(difference, kLumaWeights);
        auto& [blue, green, red, alpha] = difference.channels;
        for (float* channel : {&blue, &green, &red})
            *channel = luma + m_hueWeight * (*channel - luma);
        return difference;
    }

    void offer(const Parts& parts, float doubt) {
        Tint rest = m_pixel;
        for (const auto& [share, label] : parts)
            rest = rest - share * m_tints[label];
        rest = weighted(rest);
        if (const float error = std::sqrt(dot(rest, rest)) / m_noise; error + doubt < m_cost) {
            m_cost = error + doubt;
            m_error = error;
            m_parts = parts;
        }
    }

    void tryPair(Ingredient a, Ingredient b) {
        constexpr float kPairDoubt = 0.3F;
        const Tint along = weighted(m_tints[b.label] - m_tints[a.label]);
        if (a.label == b.label || dot(along, along) == 0)
            return;
        const float share = std::clamp(
            dot(weighted(m_pixel - m_tints[a.label]), along) / dot(along, along), 0.0F, 1.0F);
        offer({{{1 - share, a.label}, {share, b.label}, {0, a.label}}},
              kPairDoubt + a.doubt + b.doubt);
    }

    void tryTriple(Ingredient a, Ingredient b, Ingredient c) {
        constexpr float kTripleDoubt = 2;
        // Three colours on one line cannot be told apart.
        constexpr float kLeastSineSquared = 1e-3F;
        const Tint u = weighted(m_tints[b.label] - m_tints[a.label]);
        const Tint v = weighted(m_tints[c.label] - m_tints[a.label]);
        const Tint target = weighted(m_pixel - m_tints[a.label]);
        const float determinant = dot(u, u) * dot(v, v) - dot(u, v) * dot(u, v);
        if (determinant <= kLeastSineSquared * dot(u, u) * dot(v, v))
            return;
        const float s = (dot(target, u) * dot(v, v) - dot(target, v) * dot(u, v)) / determinant;
        const float t = (dot(target, v) * dot(u, u) - dot(target, u) * dot(u, v)) / determinant;
        if (s > 0 && t > 0 && s + t < 1)
            offer({{{1 - s - t, a.label}, {s, b.label}, {t, c.label}}},
                  kTripleDoubt + a.doubt + b.doubt + c.doubt);
    }

    std::span<const Tint> m_tints;
    Tint m_pixel;
    float m_noise;
    float m_hueWeight = 1;
    Parts m_parts{{{1, 0}, {0, 0}, {0, 0}}};
    float m_cost = std::numeric_limits<float>::infinity();
    float m_error = 0;
};

/// The mix of the flat colours in ever wider rings around the pixel, and its error.
std::pair<PixelMix, float> explain(const Bitmap& image, const FlatPalette& palette, Pixel at) {
    constexpr float kGoodError = 3;
    constexpr std::size_t kMostIngredients = 5;
    constexpr float kDoubtPerRing = 0.5F;
    // Blur and ringing reach farther than anti-aliasing.
    constexpr int kCleanRings = 3;
    constexpr int kNoisyRings = 7;
    const int rings = palette.isNoisy ? kNoisyRings : kCleanRings;
    MixSearch search(palette, Tint::of(image[at]));
    std::vector<Ingredient> near;
    for (int ring = 1; ring <= rings; ++ring) {
        const std::size_t known = near.size();
        for (int dy = -ring; dy <= ring; ++dy) {
            for (int dx = -ring; dx <= ring; dx += std::abs(dy) == ring ? 1 : 2 * ring) {
                const std::uint8_t label = clampedAt(palette.labels, at + Pixel{dx, dy});
                if (label != FlatPalette::kNone && near.size() < kMostIngredients &&
                    std::ranges::find(near, label, &Ingredient::label) == near.end())
                    near.push_back(
                        {label, kDoubtPerRing *
                                    static_cast<float>(palette.isNoisy ? ring / 3 : ring - 1)});
            }
        }
        if (near.size() > known)
            search.among(near);
        if (near.size() > 1 && search.error() <= kGoodError / 2)
            break;
    }
    if (near.empty() || search.error() > kGoodError)
        search.withStranger(near);
    return {search.mix(), search.error()};
}

struct Misfit {
    Pixel pixel;
    float error = 0;
};

/// A colour that would explain many of the pixels: one that they repeat, or else the oddest.
std::optional<Tint> missingTint(const Bitmap& image, std::span<const Misfit> misfits) {
    constexpr int kLeastRepeats = 4;
    constexpr std::size_t kLeastMisfits = 8;
    constexpr float kLeastOddness = 30;
    std::map<std::uint32_t, std::pair<int, float>> repeats;
    for (const auto& [pixel, error] : misfits)
        repeats[image[pixel]] = {repeats[image[pixel]].first + 1, error};
    // Level lines repeat their mixes too, but those are less odd.
    const auto best = std::ranges::max_element(repeats, {}, [](const auto& entry) {
        return std::pair(entry.second.first >= kLeastRepeats, entry.second.second);
    });
    if (best == repeats.end() ||
        (best->second.first < kLeastRepeats &&
         (misfits.size() < kLeastMisfits || best->second.second < kLeastOddness)))
        return std::nullopt;
    return Tint::of(best->first);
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

MixGrid unmixed(const Bitmap& image, FlatPalette& palette, const Progress& progress) {
    constexpr float kBadError = 10;
    constexpr int kMostAdded = 8;
    MixGrid mixes(image.width(), image.height());
    std::vector<std::vector<Misfit>> rows(image.height());
    parallelFor(rows.size(), [&](std::size_t row) {
        progress.check();
        for (Pixel at{0, static_cast<int>(row)}; at.x < image.width(); ++at.x) {
            if (palette.labels[at] != FlatPalette::kNone) {
                mixes[at] = PixelMix::pure(palette.labels[at]);
                continue;
            }
            const auto [mix, error] = explain(image, palette, at);
            mixes[at] = mix;
            if (error > kBadError)
                rows[row].push_back({at, error});
        }
    });

    std::vector<Misfit> misfits;
    for (const std::vector<Misfit>& row : rows)
        misfits.insert(misfits.end(), row.begin(), row.end());
    for (int added = 0; added < kMostAdded && palette.tints.size() < kMostTraceColours; ++added) {
        const auto tint = missingTint(image, misfits);
        if (!tint)
            break;
        palette.tints.push_back(*tint);
        for (Misfit& misfit : misfits)
            std::tie(mixes[misfit.pixel], misfit.error) = explain(image, palette, misfit.pixel);
        std::erase_if(misfits, [](const Misfit& misfit) { return misfit.error <= kBadError; });
    }
    return mixes;
}

MixGrid posterised(const Bitmap& image, std::span<const Tint> tints) {
    Grid<std::uint8_t> nearest(image.width(), image.height());
    const auto forEachInParallel = [&](const auto& visit) {
        parallelFor(image.height(), [&](std::size_t row) {
            for (int x = 0; x < image.width(); ++x)
                visit(Pixel{x, static_cast<int>(row)});
        });
    };
    forEachInParallel([&](Pixel at) {
        nearest[at] = static_cast<std::uint8_t>(nearestTint(tints, Tint::of(image[at])));
    });

    // A weighted vote among the neighbours smooths the edges, and drops the thin bands that lie
    // between two colours on every one.
    static constexpr std::array kBinomial{1.0F, 4.0F, 6.0F, 4.0F, 1.0F};
    MixGrid mixes(image.width(), image.height());
    forEachInParallel([&](Pixel at) {
        std::array<float, kMostTraceColours> votes{};
        for (int dy = 0; dy < 5; ++dy) {
            for (int dx = 0; dx < 5; ++dx)
                votes[clampedAt(nearest, at + Pixel{dx - 2, dy - 2})] +=
                    kBinomial[dx] * kBinomial[dy];
        }
        const std::span<float> cast = std::span(votes).first(tints.size());
        const auto takeMost = [&] {
            const auto most = std::ranges::max_element(cast);
            return std::pair(std::exchange(*most, 0.0F),
                             static_cast<std::uint8_t>(most - cast.begin()));
        };
        const auto first = takeMost();
        const auto second = takeMost();
        const float share = first.first / (first.first + second.first);
        mixes[at] =
            PixelMix::of({{{share, first.second}, {1 - share, second.second}, {0, first.second}}});
    });
    return mixes;
}

} // namespace tawami::trace_detail
