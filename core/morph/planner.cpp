#include "core/morph/planner.h"

#include "core/base/parallel.h"
#include "core/morph/detail/correspondence.h"
#include "core/morph/detail/cutting.h"
#include "core/morph/detail/line_pairs.h"
#include "core/morph/detail/lone_ways.h"
#include "core/morph/detail/pairing.h"
#include "core/morph/detail/ways.h"
#include "core/morph/detail/wipes.h"

#include <map>
#include <set>

namespace tawami {

using namespace morph_detail;

namespace {

/// A plan's variant is its temper times this, plus the rank of the way that its largest pair takes.
constexpr int kWaysOffered = 5;
/// More than the pairing has.
constexpr int kTempers = 10;

/// Leaves names only on pieces that have a namesake, and gives one to those paired by hand.
void nameThePartners(Ends& ends, std::span<const HandPair> pairs) {
    for (std::size_t i = 0; i < pairs.size() && !ends[0].empty() && !ends[1].empty(); ++i) {
        for (const std::size_t end : {0, 1})
            ends[end][pieceAt(ends[end], end == 0 ? pairs[i].source : pairs[i].destination)].name =
                ' ' + std::to_string(i);
    }
    std::array<std::set<std::string>, 2> names;
    for (const std::size_t end : {0, 1}) {
        for (const MorphPiece& piece : ends[end])
            names[end].insert(piece.name);
    }
    for (const std::size_t end : {0, 1}) {
        for (MorphPiece& piece : ends[end]) {
            if (!names[1 - end].contains(piece.name))
                piece.name.clear();
        }
    }
}

/// Tells pairs apart, so that one which several plans have is worked out once.
std::vector<double> signatureOf(const PiecePair& pair) {
    std::vector<double> signature;
    for (const std::optional<MorphPiece>& piece : {pair.source, pair.destination}) {
        const Vec2 mean = piece ? meanOf(piece->outline) : Vec2{};
        signature.insert(signature.end(), {mean.x, mean.y, piece ? borderLength(*piece) : -1,
                                           piece ? 1.0 * piece->look.number : -1});
    }
    return signature;
}

/// The ways that some pieces can take, the cheapest first.
struct Task {
    std::vector<PricedWay> ways;
    double border = 0;
};

/// One division of the ends into tasks.
struct Proposal {
    PlanChoice choice;
    std::vector<std::shared_ptr<const Task>> tasks;
    double discount = 0;
};

class Planner {
public:
    Planner(Ends ends, const PlannerOptions& options, const Progress& progress)
        : m_options(options), m_progress(progress), m_ends(std::move(ends)), m_rest(m_ends),
          m_size(length(boundsOf(m_ends[0]).united(boundsOf(m_ends[1])).size()) +
                 kDistanceEpsilon) {
        if (options.guides.size() > 0)
            return;
        m_mirrors = sharedMirrors(m_ends[0], m_ends[1]);
        for (const auto& [from, to] : takeEqualPieces(m_rest, m_size)) {
            if (from && to)
                keep(*from, to->look);
        }
        m_overlaps = overlapsOf(m_rest, m_size);
        constexpr double kBeyondChance = 0.35;
        m_isInPlace |= sharedOutline() > kBeyondChance;
    }

    /// With `only`, just the plans of its approach and temper.
    std::vector<PiecePlan> plans(const std::optional<PlanChoice>& only) {
        m_only = only;
        m_proposals.clear();
        constexpr double kMuch = 0.5;
        const std::optional<Vec2> shift =
            m_options.guides.size() > 0 ? std::nullopt : sharedShift();
        Scene scene = sceneOf(m_ends, {});
        scene.isSettled = shift || sharedOutlineOf(m_rest) > kMuch;
        proposeTurn();
        proposePairings(MorphApproach::Parts, m_rest, scene, {});
        if (Ends halves{cutAtMirrors(m_rest[0], m_mirrors), cutAtMirrors(m_rest[1], m_mirrors)};
            halves[0].size() + halves[1].size() > m_rest[0].size() + m_rest[1].size())
            proposePairings(MorphApproach::Halves, std::move(halves), scene, {});
        if (!scene.hasGuides()) {
            proposeSharing();
            if (shift && isWanted(MorphApproach::Slide))
                proposeSlide(*shift);
        }
        return priced();
    }

private:
    void keep(const MorphPiece& piece, const PieceLook& arriving) {
        PieceMove& move = m_still.emplace_back(stillMove(piece));
        std::tie(move.source, move.destination) = std::pair(piece.look, arriving);
        m_isInPlace |= !piece.look.isBackground;
    }

    [[nodiscard]] bool isWanted(MorphApproach approach) const {
        return !m_only || m_only->approach == approach;
    }

    [[nodiscard]] Scene sceneOf(const Ends& ends, const Turn& turn) const {
        const Rect from = boundsOf(ends[ends[0].empty() ? 1 : 0]);
        const Rect to =
            (m_isInPlace && turn.angle == 0) || ends[1].empty() ? from : boundsOf(ends[1]);
        const MorphGuides& guides = m_options.guides;
        return {m_options,
                m_progress,
                {from, to, guides.source, guides.destination},
                {to, from, guides.destination, guides.source},
                length(to.size()) + kDistanceEpsilon,
                turn.angle == 0 ? m_mirrors : std::vector<Mirror>(),
                turn};
    }

    void proposeTurn() {
        if (!isWanted(MorphApproach::Turn) || m_options.guides.size() > 0)
            return;
        const Turn turn = turnBetween(m_ends[0], m_ends[1]);
        if (turn.angle == 0)
            return;
        Ends ends = m_ends;
        for (MorphPiece& piece : ends[1])
            piece = mapped(piece, piece.look.isBackground ? Affine{} : turn.undoing());
        const Scene scene = sceneOf(ends, keptOnPage(turn, m_ends[0], m_ends[1], m_options.page));
        std::vector<PiecePair> pairs = pairingsOf(std::move(ends), scene).front();
        m_proposals.push_back({{MorphApproach::Turn},
                               tasksFor(std::move(pairs), scene),
                               m_mirrors.empty() || !turn.isHalf() ? kWholenessWorth : 0});
        m_tasks.clear();
    }

    void proposeSharing() {
        const Scene inPlace{m_options, m_progress, {}, {}, m_size, m_mirrors};
        proposeSharedLines(inPlace);
        proposeWipe(inPlace, true);
        proposeWipe(inPlace, false);
    }

    /// The states of an icon often have its body in different places, to make room for a mark.
    [[nodiscard]] std::optional<Vec2> sharedShift() const {
        // Of the outline, beyond what is shared without a move.
        constexpr double kLeastGain = 0.35;
        if (sharedOutline() > 1 - kLeastGain)
            return std::nullopt;
        const Vec2 shift = likeliestShift(m_rest, m_size);
        return shiftedBack(shift).sharedOutline() < sharedOutline() + kLeastGain
                   ? std::nullopt
                   : std::optional(shift);
    }

    [[nodiscard]] Planner shiftedBack(Vec2 shift) const {
        Ends ends = m_ends;
        for (MorphPiece& piece : ends[1])
            piece = mapped(piece, Affine::translation(piece.look.isBackground ? Vec2{} : -shift));
        return {std::move(ends), m_options, m_progress};
    }

    void proposeSlide(Vec2 shift) {
        Planner atRest = shiftedBack(shift);
        const double gain = atRest.sharedOutline() - sharedOutline();
        atRest.proposeSharing();
        for (int variant = 0; const Proposal& proposal : atRest.m_proposals) {
            const auto way = std::make_shared<Way>(atRest.planOf(proposal).moves());
            for (PieceMove& move : *way) {
                move.drawingTurn.fits = {
                    Affine{}, Affine::translation(move.lookAt(0).isBackground ? Vec2{} : shift)};
                move.surcharge += kTravelCost * length(shift) / m_size;
            }
            m_proposals.push_back({{MorphApproach::Slide, variant++},
                                   {std::make_shared<const Task>(Task{{PricedWay{way}}})},
                                   kWholenessWorth * gain});
        }
    }

    void proposeSharedLines(const Scene& scene) {
        Ends rest = m_rest;
        std::vector<PiecePair> shared = isWanted(MorphApproach::SharedLines)
                                            ? takeSharedStretches(rest, m_size)
                                            : std::vector<PiecePair>();
        if (shared.empty())
            return;
        Way staying;
        for (const auto& [from, to] : withPortionsJoined(std::move(shared), {}, m_size)) {
            if (from && to)
                staying.push_back({from->look, to->look, {stayingPassage(*from, *to)}});
        }
        proposePairings(MorphApproach::SharedLines, std::move(rest), scene,
                        Task{{PricedWay{std::make_shared<Way>(std::move(staying))}}});
    }

    void proposeWipe(const Scene& scene, bool growsBadges) {
        // Every wipe cuts off crumbs, so its shape goes by what it uncovers unless that breaks a
        // mirror.
        constexpr double kWipePreference = 1.2;
        if (!isWanted(MorphApproach::Wipe) || !m_options.mayWipe)
            return;
        Ends rest = m_rest;
        Wipes wipes = takeWipes(rest, m_overlaps, m_size, growsBadges);
        if (!wipes.ways.empty())
            proposePairings(
                MorphApproach::Wipe, std::move(rest), scene,
                Task{ranked(std::move(wipes.ways), wipes.pieces, {{}, m_mirrors}, kWipePreference),
                     borderOf(wipes.pieces)},
                growsBadges ? 0 : kTempers);
    }

    /// `settled` is for the pieces that are no longer in `ends`.
    void proposePairings(MorphApproach approach, Ends ends, const Scene& scene,
                         std::optional<Task> settled, int firstTemper = 0) {
        if (!isWanted(approach))
            return;
        const auto first = settled ? std::make_shared<const Task>(std::move(*settled)) : nullptr;
        std::vector<std::vector<PiecePair>> pairings = pairingsOf(std::move(ends), scene);
        for (int temper = 0; temper < std::ssize(pairings); ++temper) {
            if (m_only && m_only->variant / kWaysOffered != firstTemper + temper)
                continue;
            Proposal proposal{
                {approach, (firstTemper + temper) * kWaysOffered},
                tasksFor(withPortionsJoined(std::move(pairings[temper]), scene.mirrors, m_size),
                         scene)};
            if (first)
                proposal.tasks.push_back(first);
            if (std::ranges::count(m_proposals, proposal.tasks, &Proposal::tasks) == 0)
                m_proposals.push_back(std::move(proposal));
        }
    }

    std::vector<std::shared_ptr<const Task>> tasksFor(std::vector<PiecePair> pairs,
                                                      const Scene& scene) {
        // The eye follows only so many at once, and the rest take their likeliest way.
        constexpr std::size_t kMajorPairs = 12;
        const auto borderOfPair = [](const PiecePair& pair) {
            return (pair.source ? borderLength(*pair.source) : 0) +
                   (pair.destination ? borderLength(*pair.destination) : 0);
        };
        std::vector<double> borders(pairs.size());
        std::ranges::transform(pairs, borders.begin(), borderOfPair);
        std::vector<double> sorted = borders;
        std::ranges::sort(sorted, std::greater());
        // With some slack, so that twins fall on the same side.
        constexpr double kClearlyLonger = 1.02;
        const double minor =
            sorted.size() > kMajorPairs ? kClearlyLonger * sorted[kMajorPairs] : -1;
        std::vector<std::shared_ptr<const Task>> tasks;
        std::vector<std::pair<std::size_t, Task*>> unsolved;
        const double whole = borderOf(m_ends);
        for (std::size_t i = 0; i < pairs.size(); ++i) {
            std::shared_ptr<Task>& task = m_tasks[signatureOf(pairs[i])];
            if (!task) {
                task = std::make_shared<Task>();
                unsolved.emplace_back(i, task.get());
            }
            tasks.push_back(task);
        }
        parallelFor(unsolved.size(), [&](std::size_t k) {
            m_progress.report(1.0 * k / unsolved.size());
            const auto [i, task] = unsolved[k];
            *task = {waysFor(std::move(pairs[i]), scene,
                             borders[i] < minor ? 0 : std::min(borders[i] / whole, 1.0)),
                     borders[i]};
        });
        std::ranges::stable_sort(tasks, {}, [](const auto& task) { return task->border; });
        return tasks;
    }

    static double borderOf(const Ends& ends) {
        double border = kDistanceEpsilon;
        for (const MorphPieces& pieces : ends) {
            for (const MorphPiece& piece : pieces)
                border += borderLength(piece);
        }
        return border;
    }

    /// Of the end that has less outline of its own, the share that the other end has too.
    [[nodiscard]] double sharedOutline() const { return sharedOutlineOf(m_ends); }

    /// The same for `m_ends` or `m_rest`.
    [[nodiscard]] double sharedOutlineOf(const Ends& ends) const {
        double most = 0;
        for (const std::size_t end : {0, 1}) {
            double own = 0;
            for (std::size_t i = 0; i < m_overlaps[end].size(); ++i) {
                const Overlap& overlap = m_overlaps[end][i];
                own += borderLength(m_rest[end][i]) * overlap.own.size() /
                       (overlap.own.size() + overlap.shared.size());
            }
            most = std::max(most, 1 - own / borderOf({ends[end], {}}));
        }
        return m_options.guides.size() > 0 ? 0 : most;
    }

    [[nodiscard]] PiecePlan planOf(const Proposal& proposal) const {
        PiecePlan plan{proposal.choice};
        if (const MorphApproach approach = proposal.choice.approach;
            approach != MorphApproach::Turn && approach != MorphApproach::Slide)
            plan.ways.push_back(std::make_shared<const Way>(m_still));
        for (const auto& task : proposal.tasks)
            plan.ways.push_back(task->ways[0].way);
        return plan;
    }

    [[nodiscard]] std::vector<PiecePlan> priced() const {
        const Critic critic(m_ends, {m_options.page,
                                     m_mirrors,
                                     {},
                                     sharedOutline(),
                                     std::max(0.0, 1 - borderOf(m_rest) / borderOf(m_ends))});
        std::vector<PiecePlan> firsts(m_proposals.size());
        std::vector<Verdict> verdicts(m_proposals.size());
        parallelFor(firsts.size(), [&](std::size_t i) {
            m_progress.check();
            firsts[i] = planOf(m_proposals[i]);
            std::vector<const Way*> ways;
            for (const auto& way : firsts[i].ways)
                ways.push_back(way.get());
            verdicts[i] = critic.judge(ways);
            verdicts[i].cost -= m_proposals[i].discount;
        });
        std::vector<PiecePlan> plans;
        for (const std::size_t i : distinctByCost(verdicts)) {
            firsts[i].cost = verdicts[i].cost;
            plans.push_back(firsts[i]);
            if (!m_proposals[i].tasks.empty())
                addOtherWays(firsts[i], *m_proposals[i].tasks.back(), plans);
        }
        std::ranges::stable_sort(plans, {}, &PiecePlan::cost);
        return plans;
    }

    /// The plan with each of the other ways for its last and largest task.
    void addOtherWays(const PiecePlan& first, const Task& task,
                      std::vector<PiecePlan>& plans) const {
        for (int rank = 1; rank < std::min<std::ptrdiff_t>(std::ssize(task.ways), kWaysOffered);
             ++rank) {
            PiecePlan& plan = plans.emplace_back(first);
            plan.choice.variant += rank;
            plan.cost +=
                (task.ways[rank].cost - task.ways[0].cost) * task.border / borderOf(m_ends);
            plan.ways.back() = task.ways[rank].way;
        }
    }

    const PlannerOptions& m_options;
    const Progress& m_progress;
    Ends m_ends;
    /// Without the pieces that are equal.
    Ends m_rest;
    double m_size;
    std::vector<Mirror> m_mirrors;
    Way m_still;
    /// Since some of the drawing stays, the other parts are not laid box on box.
    bool m_isInPlace = false;
    std::array<std::vector<Overlap>, 2> m_overlaps;
    std::optional<PlanChoice> m_only;
    std::map<std::vector<double>, std::shared_ptr<Task>> m_tasks;
    std::vector<Proposal> m_proposals;
};

} // namespace

std::vector<PieceMove> PiecePlan::moves() const {
    std::vector<PieceMove> all;
    for (std::size_t part = 0; part < ways.size(); ++part) {
        for (const PieceMove& move : *ways[part])
            all.emplace_back(move).part = part;
    }
    return all;
}

std::vector<PiecePlan> plansBetween(MorphPieces source, MorphPieces destination,
                                    const PlannerOptions& options, const Progress& progress) {
    if (source.empty() && destination.empty())
        return {{}};
    Ends ends{std::move(source), std::move(destination)};
    nameThePartners(ends, options.plan.pairs);
    Planner planner(std::move(ends), options, progress);
    if (const std::optional<PlanChoice>& choice = options.plan.choice) {
        for (PiecePlan& plan : planner.plans(choice)) {
            if (plan.choice == *choice)
                return {std::move(plan)};
        }
    }
    return planner.plans({});
}

} // namespace tawami
