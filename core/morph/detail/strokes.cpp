#include "core/morph/detail/strokes.h"

#include "core/base/disjoint_sets.h"
#include "core/geometry/sampling.h"
#include "core/morph/detail/critic.h"

#include <map>

namespace tawami::morph_detail {

namespace {

/// Two discs between which the pen is lifted.
using Lift = std::pair<int, int>;
using AxisLinks = std::vector<MedialAxis::Links>;

/// The links that lie on loops, or between them.
AxisLinks loopsOf(AxisLinks links) {
    for (int start = 0; start < std::ssize(links); ++start) {
        for (int tip = start; degreeOf(links[tip]) == 1;) {
            const int next = std::ranges::max(std::exchange(links[tip], {-1, -1, -1}));
            std::ranges::replace(links[next], std::exchange(tip, next), MedialAxis::kNone);
        }
    }
    return links;
}

/// Beside each junction of a loop, and then at every `spacing` along its walls.
std::vector<Lift> liftsOf(const MedialAxis& axis, double spacing) {
    const AxisLinks loops = loopsOf(axis.links);
    std::vector<Lift> lifts;
    Rect box;
    std::vector<int> walls;
    for (int i = 0; i < std::ssize(loops); ++i) {
        for (const int next : loops[i]) {
            if (next != MedialAxis::kNone && degreeOf(axis.links[i]) == 3)
                lifts.emplace_back(i, next);
        }
        if (degreeOf(loops[i]) > 0) {
            walls.push_back(i);
            box.include(axis.discs[i].centre);
        }
    }
    // Those on the middle lines come first, since they can keep a symmetry.
    std::ranges::stable_sort(walls, {}, [&](int i) {
        const Vec2 offset = axis.discs[i].centre - box.centre();
        return std::min(std::abs(offset.x), std::abs(offset.y));
    });
    for (const int i : walls) {
        if (std::ranges::none_of(lifts, [&](const Lift& lift) {
                return distance(axis.discs[lift.first].centre, axis.discs[i].centre) < spacing;
            }))
            lifts.emplace_back(i, std::ranges::max(loops[i]));
    }
    return lifts;
}

/// An axis without loops, and its strokes.
class StrokeTree {
public:
    StrokeTree(const MedialAxis& axis, std::span<const Lift> lifts)
        : m_axis(axis), m_links(axis.links) {
        for (const auto& [a, b] : lifts) {
            std::ranges::replace(m_links[a], b, MedialAxis::kNone);
            std::ranges::replace(m_links[b], a, MedialAxis::kNone);
        }
    }

    [[nodiscard]] bool isTree() const {
        DisjointSets sets(m_links.size());
        int excess = 0;
        for (int i = 0; i < std::ssize(m_links); ++i) {
            excess += degreeOf(m_axis.links[i]) > 0 ? 1 : 0;
            for (const int next : m_links[i]) {
                if (next < i)
                    continue;
                if (sets.leaderOf(i) == sets.leaderOf(next))
                    return false;
                sets.join(i, next);
                --excess;
            }
        }
        return excess == 1;
    }

    /// From each tip to each other one.
    void addStrokes(std::vector<PenStroke>& strokes) {
        // Of all the tree. A shorter stroke would be a branch of its own branch.
        constexpr double kLeastShare = 0.35;
        for (int tip = 0; tip < std::ssize(m_links); ++tip) {
            if (degreeOf(m_links[tip]) != 1)
                continue;
            std::vector<int> path{tip, std::ranges::max(m_links[tip])};
            const int beyond = beyondLift(tip);
            if (beyond != MedialAxis::kNone)
                path.insert(path.begin(), beyond);
            for (PenStroke& stroke : strokesAlong(path, beyond != MedialAxis::kNone)) {
                if (stroke.length > kLeastShare * stroke.wholeLength)
                    strokes.push_back(std::move(stroke));
            }
        }
    }

private:
    [[nodiscard]] int beyondLift(int tip) const {
        for (std::size_t k = 0; k < m_links[tip].size(); ++k) {
            if (m_links[tip][k] != m_axis.links[tip][k])
                return m_axis.links[tip][k];
        }
        return MedialAxis::kNone;
    }

    /// Those that start with `path`, the longest first.
    std::vector<PenStroke> strokesAlong(std::vector<int> path, bool startsBuried) {
        std::vector<PenStroke> strokes;
        std::vector<std::vector<int>> waiting{std::move(path)};
        while (!waiting.empty()) {
            std::vector<int> discs = std::move(waiting.back());
            waiting.pop_back();
            while (degreeOf(m_links[discs.back()]) > 1) {
                MedialAxis::Links onward = m_links[discs.back()];
                std::ranges::replace(onward, discs.end()[-2], MedialAxis::kNone);
                std::ranges::sort(onward, std::greater());
                if (onward[1] != MedialAxis::kNone)
                    waiting.emplace_back(discs).push_back(onward[1]);
                discs.push_back(onward[0]);
            }
            strokes.push_back(strokeThrough(std::move(discs), startsBuried));
        }
        std::ranges::stable_sort(strokes, std::greater(), &PenStroke::length);
        return strokes;
    }

    PenStroke strokeThrough(std::vector<int> discs, bool startsBuried) {
        PenStroke stroke;
        for (std::size_t i = 1; i + 1 < discs.size(); ++i) {
            for (const int next : m_links[discs[i]]) {
                if (next == MedialAxis::kNone || next == discs[i - 1] || next == discs[i + 1])
                    continue;
                if (!m_branches.contains({discs[i], next}))
                    m_branches[{discs[i], next}] = std::make_shared<const std::vector<PenStroke>>(
                        strokesAlong({discs[i], next}, true));
                stroke.branches.push_back(m_branches[{discs[i], next}]);
                stroke.wholeLength += stroke.branches.back()->front().wholeLength;
            }
        }
        const int beyond = beyondLift(discs.back());
        stroke.isBuried = {startsBuried, beyond != MedialAxis::kNone};
        if (stroke.isBuried[1])
            discs.push_back(beyond);
        Ring centres;
        centres.reserve(discs.size());
        for (const int disc : discs)
            centres.push_back(m_axis.discs[disc].centre);
        stroke.probes.fill(centres.back());
        stroke.length = polylineLength(centres);
        if (stroke.length > 0)
            std::ranges::copy(evenlySpaced(centres, PenStroke::kProbes - 1), stroke.probes.begin());
        stroke.wholeLength += stroke.length;
        stroke.discs = std::move(discs);
        return stroke;
    }

    const MedialAxis& m_axis;
    AxisLinks m_links;
    std::map<Lift, std::shared_ptr<const std::vector<PenStroke>>> m_branches;
};

/// Estimates what the critic would ask for the motion, in lengths of stroke.
class StrokeMatcher {
public:
    explicit StrokeMatcher(double size) : m_size(size) {}

    /// Without the branches.
    [[nodiscard]] double ownCost(const PenStroke& from, const PenStroke& to) const {
        constexpr double kSteps = PenStroke::kProbes - 1;
        double travel = 0;
        double strain = 0;
        for (std::size_t i = 1; i < PenStroke::kProbes; ++i) {
            const Vec2 before = to.probes[i - 1] - from.probes[i - 1];
            const Vec2 after = to.probes[i] - from.probes[i];
            travel += length(before + after) / 2;
            strain += distance(before, after);
        }
        return kTravelCost * travel / m_size * (from.length + to.length) / 2 / kSteps +
               kVanishingCost * strain;
    }

    [[nodiscard]] std::pair<double, StrokePair> match(const PenStroke& from,
                                                      const PenStroke& to) const {
        struct Offer {
            double gain = 0;
            std::array<std::size_t, 2> branches{};
            StrokePair pair;
        };
        std::vector<Offer> offers;
        for (std::size_t i = 0; i < from.branches.size(); ++i) {
            for (std::size_t j = 0; j < to.branches.size(); ++j) {
                const auto& [cost, pair] = bestOf(*from.branches[i], *to.branches[j]);
                offers.push_back(
                    {loneCost(*from.branches[i]) + loneCost(*to.branches[j]) - cost, {i, j}, pair});
            }
        }
        std::ranges::stable_sort(offers, std::greater(), &Offer::gain);
        StrokePair pair{{&from, &to}};
        double cost = ownCost(from, to) + kVanishingCost * (from.wholeLength - from.length +
                                                            to.wholeLength - to.length);
        std::array isTaken{std::vector<bool>(from.branches.size()),
                           std::vector<bool>(to.branches.size())};
        for (Offer& offer : offers) {
            if (offer.gain > 0 && !isTaken[0][offer.branches[0]] &&
                !isTaken[1][offer.branches[1]]) {
                isTaken[0][offer.branches[0]] = isTaken[1][offer.branches[1]] = true;
                cost -= offer.gain;
                pair.branches.push_back(std::move(offer.pair));
            }
        }
        for (const std::size_t end : {0, 1}) {
            for (std::size_t i = 0; i < isTaken[end].size(); ++i) {
                if (!isTaken[end][i])
                    pair.branches.push_back(alone(pair.strokes[end]->branches[i]->front(), end));
            }
        }
        return {cost, std::move(pair)};
    }

private:
    static double loneCost(const std::vector<PenStroke>& branch) {
        return kVanishingCost * branch.front().wholeLength;
    }

    static StrokePair alone(const PenStroke& stroke, std::size_t end) {
        StrokePair pair;
        pair.strokes[end] = &stroke;
        for (const auto& branch : stroke.branches)
            pair.branches.push_back(alone(branch->front(), end));
        return pair;
    }

    [[nodiscard]] std::pair<double, StrokePair> bestOf(const std::vector<PenStroke>& from,
                                                       const std::vector<PenStroke>& to) const {
        std::pair<double, StrokePair> best{kInfinity, {}};
        for (const PenStroke& a : from) {
            for (const PenStroke& b : to) {
                if (ownCost(a, b) >= best.first)
                    continue;
                if (auto found = match(a, b); found.first < best.first)
                    best = std::move(found);
            }
        }
        return best;
    }

    double m_size;
};

bool runAlike(const PenStroke& a, const PenStroke& b, double tolerance) {
    const auto isNear = [&](Vec2 p, Vec2 q) { return distance(p, q) < tolerance; };
    const auto endsOf = [](const PenStroke& stroke) {
        Ring ends;
        for (const auto& branch : stroke.branches)
            ends.push_back(branch->front().probes.back());
        return ends;
    };
    return std::ranges::equal(a.probes, b.probes, isNear) &&
           std::ranges::equal(endsOf(a), endsOf(b), isNear);
}

} // namespace

std::vector<PenStroke> strokesOf(const MedialAxis& axis, std::size_t loops) {
    // The strokes are tried two by two, and their number grows with the square of the tips.
    constexpr int kMostTips = 8;
    constexpr std::size_t kMostLoops = 3;
    constexpr std::size_t kMostStrokes = 1200;
    // As shares of the axis's size. Several loops have junctions enough.
    constexpr double kLiftSpacing = 0.16;
    constexpr double kWideLiftSpacing = 0.4;
    const auto isTip = [](const MedialAxis::Links& links) { return degreeOf(links) == 1; };
    if (loops > kMostLoops || std::ranges::count_if(axis.links, isTip) + 2 * loops > kMostTips)
        return {};
    const std::vector<Lift> lifts =
        liftsOf(axis, (loops == 1 ? kLiftSpacing : kWideLiftSpacing) * sizeOf(axis.border));
    std::vector<PenStroke> strokes;
    std::vector<Lift> chosen;
    const std::function<void(std::size_t)> choose = [&](std::size_t first) {
        if (chosen.size() == loops) {
            if (StrokeTree tree(axis, chosen); tree.isTree())
                tree.addStrokes(strokes);
            return;
        }
        for (std::size_t i = first; i < lifts.size() && strokes.size() < kMostStrokes; ++i) {
            chosen.push_back(lifts[i]);
            choose(i + 1);
            chosen.pop_back();
        }
    };
    choose(0);
    return strokes;
}

std::vector<StrokePair> likelyPairs(const std::vector<PenStroke>& source,
                                    const std::vector<PenStroke>& destination, double size,
                                    std::size_t count) {
    constexpr std::size_t kShortlist = 250;
    // Branches may find partners, so the shortlist counts only this share of their cost.
    constexpr double kBranchShare = 0.6;
    constexpr double kAlikeWithin = 0.05;
    const StrokeMatcher matcher(size);
    std::vector<std::pair<double, StrokePair>> pairs;
    for (const PenStroke& from : source) {
        // Backwards, both would make the same morph again.
        if (from.discs.front() > from.discs.back())
            continue;
        for (const PenStroke& to : destination)
            pairs.push_back(
                {matcher.ownCost(from, to) +
                     kBranchShare * (from.wholeLength - from.length + to.wholeLength - to.length),
                 {{&from, &to}}});
    }
    const auto costOf = [](const auto& pair) { return pair.first; };
    const std::ptrdiff_t kept = std::min<std::ptrdiff_t>(kShortlist, std::ssize(pairs));
    std::ranges::partial_sort(pairs, pairs.begin() + kept, {}, costOf);
    pairs.resize(kept);
    for (auto& pair : pairs)
        pair = matcher.match(*pair.second.strokes[0], *pair.second.strokes[1]);
    std::ranges::stable_sort(pairs, {}, costOf);
    std::vector<StrokePair> likeliest;
    for (auto& scored : pairs) {
        StrokePair& pair = scored.second;
        const auto isAlike = [&](const StrokePair& other) {
            return runAlike(*pair.strokes[0], *other.strokes[0], kAlikeWithin * size) &&
                   runAlike(*pair.strokes[1], *other.strokes[1], kAlikeWithin * size);
        };
        if (likeliest.size() < count && std::ranges::none_of(likeliest, isAlike))
            likeliest.push_back(std::move(pair));
    }
    return likeliest;
}

} // namespace tawami::morph_detail
