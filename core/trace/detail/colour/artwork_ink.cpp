#include "core/trace/detail/colour/artwork_ink.h"

#include "core/raster/filters.h"

#include <map>
#include <numeric>

namespace tawami::trace_detail {

namespace {

/// A connected area of one colour.
struct InkPatch {
    std::uint8_t label = 0;
    Rect box;
    double area = 0;
    double rim = 0;
    /// The length of its border with each other patch.
    std::map<int, double> contacts;
    /// Dark and thin.
    bool isLine = false;
    std::optional<bool> isInk;

    [[nodiscard]] double extent() const { return box.width() + box.height(); }
};

class Stencil {
public:
    explicit Stencil(const Separation& separation)
        : m_mixes(separation.mixes), m_tints(separation.tints),
          m_owners(m_mixes.width(), m_mixes.height()) {
        std::vector<double> rims(m_tints.size());
        forEachPatch(m_mixes, [&](const std::vector<Pixel>& pixels) {
            InkPatch& patch = m_patches.emplace_back(InkPatch{
                .label = m_mixes[pixels.front()].labels[0], .area = 1.0 * std::ssize(pixels)});
            for (const Pixel at : pixels) {
                m_owners[at] = static_cast<int>(m_patches.size()) - 1;
                patch.box.include(Rect{centreOf(at), centreOf(at)}.inflated(0.5));
                patch.rim += int{isOnRim(m_mixes, at)};
            }
            rims[patch.label] += patch.rim;
        });
        m_ground = static_cast<std::uint8_t>(std::ranges::max_element(rims) - rims.begin());
        forEachPixel(m_owners, [&](Pixel at) {
            for (const Pixel step : {Pixel{1, 0}, Pixel{0, 1}}) {
                if (const int other = clampedAt(m_owners, at + step); other != m_owners[at])
                    m_patches[other].contacts[m_owners[at]] =
                        ++m_patches[m_owners[at]].contacts[other];
            }
        });
        // In pixels, and as a share of the image.
        constexpr double kThin = 6;
        constexpr double kThinShare = 0.03;
        const double widest =
            std::max(kThin, kThinShare * std::max(m_mixes.width(), m_mixes.height()));
        for (InkPatch& patch : m_patches) {
            double border = 0;
            for (const auto& [other, length] : patch.contacts)
                border += length;
            patch.isLine = isDark(patch.label) && 2 * patch.area <= widest * border;
        }
    }

    ArtworkInk cut(bool isSilhouette) {
        double filled = 0;
        for (InkPatch& patch : m_patches) {
            if (isGround(patch) || isSilhouette)
                patch.isInk = !isGround(patch);
        }
        for (InkPatch& patch : m_patches) {

            if (!patch.isInk && isOutlined(patch)) {
                patch.isInk = false;
                filled += patch.label == m_ground ? 0 : patch.area;
            }
        }
        // From the outside in.
        std::vector<InkPatch*> order(m_patches.size());
        std::ranges::transform(m_patches, order.begin(), [](InkPatch& patch) { return &patch; });
        std::ranges::stable_sort(order, std::greater(), &InkPatch::extent);
        std::vector<double> inkByLabel(m_tints.size());
        double inked = 0;
        for (InkPatch* patch : order) {
            if (!patch->isInk)
                patch->isInk = standsOut(*patch);
            inked += patch->isInk == true ? patch->area : 0;
            inkByLabel[patch->label] += patch->isInk == true ? patch->area : -patch->area;
        }
        ArtworkInk ink{{m_mixes.width(), m_mixes.height()},
                       m_tints[m_ground].channels[3] > 0 && isDark(m_ground),
                       filled > inked};
        forEachPixelInParallel(m_mixes, [&](Pixel at) {
            const PixelMix& mix = m_mixes[at];
            int covered = 0;
            for (std::size_t i = 0; i < mix.labels.size() && mix.shares[i] > 0; ++i)
                covered +=
                    isInkNear(at, mix.labels[i])
                            .value_or(mix.labels[i] != m_ground && inkByLabel[mix.labels[i]] >= 0)
                        ? mix.shares[i]
                        : 0;
            ink.coverage[at] = static_cast<std::uint8_t>(std::min(covered, 255));
        });
        return ink;
    }

private:
    [[nodiscard]] bool isGround(const InkPatch& patch) const {
        return (patch.label == m_ground && patch.rim > 0) ||
               m_tints[patch.label].toColour().alpha == 0;
    }
    [[nodiscard]] bool isDark(std::uint8_t label) const {
        constexpr float kLightestLine = 90;
        return m_tints[label].luma() < kLightestLine;
    }
    [[nodiscard]] float contrast(const InkPatch& a, const InkPatch& b) const {
        return distance(m_tints[a.label], m_tints[b.label]);
    }

    /// Whether dark lines run round it, though they may be broken or leave it a neighbour.
    [[nodiscard]] bool isOutlined(const InkPatch& patch) const {
        // Of the length round its box.
        constexpr double kLeastLined = 0.25;
        constexpr double kMostOpen = 0.35;
        double lined = 0;
        double open = patch.rim;
        for (const auto& [index, length] : patch.contacts) {
            if (const InkPatch& other = m_patches[index]; isGround(other))
                open += length;
            else if (other.isLine && !patch.box.inflated(-1).contains(other.box))
                lined += length;
        }
        return !patch.isLine && lined >= kLeastLined * 2 * patch.extent() &&
               open < kMostOpen * lined;
    }

    /// Against what is known around it.
    [[nodiscard]] bool standsOut(const InkPatch& patch) const {
        // In levels. Less is shading.
        constexpr float kLeastContrast = 36;
        // Of its border. With so much on paper, it stands beside the ink and not within it.
        constexpr double kLeastBeside = 0.15;
        std::pair<double, const InkPatch*> host{0, nullptr};
        double onPaper = 0;
        double border = 0;
        float holds = 0;
        for (const auto& [index, length] : patch.contacts) {
            const InkPatch& other = m_patches[index];
            if (!other.isInk) {
                holds = patch.box.inflated(-1).contains(other.box)
                            ? std::max(holds, contrast(patch, other))
                            : holds;
                continue;
            }
            if (length > host.first)
                host = {length, &other};
            border += length;
            onPaper +=
                other.isInk == false && contrast(patch, other) >= kLeastContrast ? length : 0;
        }
        if (!host.second)
            return patch.label != m_ground;
        const float step = contrast(patch, *host.second);
        if (host.second->isInk == true)
            return step < kLeastContrast ||
                   (patch.label != m_ground && onPaper >= kLeastBeside * border);
        // A pale panel with strong marks on it is more paper.
        return step >= kLeastContrast && 2 * step >= holds;
    }

    /// Nothing if no patch of that colour is near, as in a thin line.
    [[nodiscard]] std::optional<bool> isInkNear(Pixel at, std::uint8_t label) const {
        const InkPatch* found = &m_patches[m_owners[at]];
        forEachNeighbour(m_owners, at, [&](Pixel next) {
            if (found->label != label)
                found = &m_patches[m_owners[next]];
        });
        return found->label == label ? found->isInk : std::nullopt;
    }

    const MixGrid& m_mixes;
    std::span<const Tint> m_tints;
    Grid<int> m_owners;
    std::vector<InkPatch> m_patches;
    std::uint8_t m_ground = 0;
};

} // namespace

ArtworkInk inkOfArtwork(const Separation& separation, bool isSilhouette) {
    return Stencil(separation).cut(isSilhouette);
}

} // namespace tawami::trace_detail
