#include "core/trace/detail/colour/stacking.h"

#include <map>
#include <set>

namespace tawami::trace_detail {

namespace {

/// For each patch, how much it seems to lie on top of each neighbour.
using Evidence = std::vector<std::map<int, double>>;

void weighBorder(const PatchBorder& border, std::map<int, double>& evidence) {
    // In samples. Nearer to a junction, the edge is rounded by the pixels.
    constexpr int kBlurred = 2;
    constexpr int kArm = 5;
    // A corner at a junction says more than the same turn spread along a curve.
    constexpr double kJunctionWeight = 2;
    const int count = static_cast<int>(border.samples.size());
    const auto wrapped = [&](int i) { return (i % count + count) % count; };
    const auto at = [&](int i) { return border.samples[wrapped(i)].point; };
    for (int i = 0; i < count; ++i) {
        const int beyond = border.beyond[i];
        if (beyond == border.beyond[wrapped(i - kBlurred)] &&
            beyond == border.beyond[wrapped(i + kBlurred)])
            evidence[beyond] += angleBetween(at(i) - at(i - 1), at(i + 1) - at(i));
        if (const int before = border.beyond[wrapped(i - 1)]; before != beyond) {
            const double turn = std::abs(angleBetween(at(i - kBlurred) - at(i - kArm),
                                                      at(i + kArm - 1) - at(i + kBlurred - 1)));
            evidence[before] -= kJunctionWeight * turn;
            evidence[beyond] -= kJunctionWeight * turn;
        }
    }
}

/// For each patch, the neighbours that it would rather lie on top of, and by how much.
Evidence preferencesIn(const PatchMap& map) {
    // In radians. Less is noise, and is better left free for patches of one colour to stay
    // together.
    constexpr double kLeastEvidence = 0.7;
    Evidence seen(map.patches.size());
    for (std::size_t patch = 0; patch < seen.size() && !map.edges.isPixelArt; ++patch) {
        for (const PatchBorder& border : map.patches[patch].borders)
            weighBorder(border, seen[patch]);
        seen[patch].erase(PatchMap::kOffImage);
    }
    Evidence preferences(seen.size());
    for (std::size_t patch = 0; patch < seen.size(); ++patch) {
        for (const auto& [other, own] : seen[patch]) {
            const auto theirs = seen[other].find(static_cast<int>(patch));
            if (const double lead = own - (theirs == seen[other].end() ? 0 : theirs->second);
                lead > kLeastEvidence)
                preferences[patch][other] = lead;
        }
    }
    return preferences;
}

} // namespace

std::vector<int> stackingOrder(const PatchMap& map, std::span<const Colour> colours,
                               std::optional<std::uint8_t> ground) {
    // Greedily, each next patch is the one that least minds lying under all that are left.
    struct Waiting {
        int tier = 0;
        /// In thousandths, so that it comes back to exactly 0.
        std::int64_t reluctance = 0;
        double smallness = 0;
        int patch = 0;

        auto operator<=>(const Waiting&) const = default;
    };
    // Whole numbers, so that adding and taking away leave no residue.
    constexpr double kStepsPerUnit = 1000;
    const auto counted = [](double lead) { return std::llround(kStepsPerUnit * lead); };
    const Evidence preferences = preferencesIn(map);
    std::vector<Waiting> states;
    std::vector<std::vector<int>> above(map.patches.size());
    std::set<Waiting> all;
    std::vector<std::set<Waiting>> byLabel(colours.size());
    for (const Patch& patch : map.patches) {
        const int index = static_cast<int>(states.size());
        Waiting& state =
            states.emplace_back(Waiting{colours[patch.label].alpha < 255                 ? 0
                                        : patch.label == ground && patch.rimLength() > 0 ? 1
                                                                                         : 2,
                                        0, -patch.area, index});
        for (const auto& [below, lead] : preferences[index]) {
            state.reluctance += counted(lead);
            above[below].push_back(index);
        }
        all.insert(state);
        byLabel[patch.label].insert(state);
    }

    std::vector<int> order;
    const auto setsOf = [&](int patch) {
        return std::array{&all, &byLabel[map.patches[patch].label]};
    };
    while (!all.empty()) {
        Waiting next = *all.begin();
        if (const std::set<Waiting>& alike = *setsOf(order.empty() ? next.patch : order.back())[1];
            !alike.empty() && alike.begin()->tier == next.tier && alike.begin()->reluctance == 0)
            next = *alike.begin();
        order.push_back(next.patch);
        for (std::set<Waiting>* set : setsOf(next.patch))
            set->erase(next);
        for (const int other : above[next.patch]) {
            const Waiting old = states[other];
            states[other].reluctance -= counted(preferences[other].at(next.patch));
            for (std::set<Waiting>* set : setsOf(other)) {
                if (set->erase(old) > 0)
                    set->insert(states[other]);
            }
        }
    }
    return order;
}

} // namespace tawami::trace_detail
