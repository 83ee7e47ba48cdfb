#include "core/morph/detail/critic.h"

#include "core/geometry/bounds.h"
#include "core/raster/filters.h"

#include <numeric>

namespace tawami::morph_detail {

namespace {

/// The frames are sampled at this many even steps.
constexpr int kJudgedSteps = 8;
/// Added to a count of cells, so that a share of very few does not count.
constexpr double kFewCells = 40;

double beyond(double value, double allowed) {
    return std::max(0.0, value - allowed);
}

double averageOf(const std::vector<double>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0) / std::ssize(values);
}

template <class Differ = std::not_equal_to<>>
int differenceBetween(const Mask& a, const Mask& b, const Differ& differ = {}) {
    return std::transform_reduce(a.values().begin(), a.values().end(), b.values().begin(), 0,
                                 std::plus(), differ);
}

std::vector<Mark> marksOf(const MorphPieces& pieces) {
    std::vector<Mark> marks;
    marks.reserve(pieces.size());
    for (const MorphPiece& piece : pieces) {
        marks.push_back({{piece.outline}, piece.isClosed, piece.look});
        for (const Ring& hole : piece.holes)
            marks.back().rings.push_back(backwards(hole));
    }
    return marks;
}

/// What one ring goes through in one step, in lengths of border.
struct Strain {
    /// Times the distance.
    double travel = 0;
    double stretch = 0;
    double bend = 0;
    double length = 0;
};

/// `frames` are at even steps.
void addStrain(Strain& strain, std::span<const Ring> frames, bool isClosed) {
    // An edge that melts away or sprouts counts this many times as much as one that only gives a
    // little.
    constexpr double kMeltingWeight = 4;
    // More would only measure the jitter between neighbours.
    constexpr std::size_t kMostEdges = 160;
    const std::size_t count = frames[0].size();
    const std::size_t stride = 1 + count / kMostEdges;
    const std::size_t last = isClosed ? count : count - 1;
    for (std::size_t i = 0; i < last; i += stride) {
        const std::size_t next = std::min(i + stride, last) % count;
        const double first = distance(frames.front()[i], frames.front()[next]);
        const double final = distance(frames.back()[i], frames.back()[next]);
        const double melting =
            std::abs(final - first) / (std::max(first, final) + kDistanceEpsilon);
        for (std::size_t step = 1; step < frames.size(); ++step) {
            const Ring& from = frames[step - 1];
            const Ring& to = frames[step];
            const Vec2 before = from[next] - from[i];
            const Vec2 after = to[next] - to[i];
            const double mean = (length(before) + length(after)) / 2;
            strain.length += mean;
            strain.travel += mean * distance(from[i] + from[next], to[i] + to[next]) / 2;
            strain.stretch += std::abs(length(after) - length(before)) *
                              std::lerp(2 / kMeltingWeight, 2.0, melting * melting);
            strain.bend += distance(before, after);
        }
    }
}

/// A half turn only gives the mirror image, which flattening does without losing a mirror line.
bool explainsAsymmetry(const Turn& turn) {
    return turn.angle != 0 && !turn.isHalf();
}

bool lookAlike(const Mask& middle, const Mask& other) {
    constexpr double kUnnoticedShare = 0.06;
    int inked = 0;
    forEachPixel(middle, [&](Pixel cell) {
        // Edges count, so that a small feature on a large face does.
        inked += int{middle[cell] != clampedAt(middle, cell + Pixel{1, 1})};
    });
    constexpr int kCellsPerEdge = 4;
    return differenceBetween(middle, other) <= kUnnoticedShare * kCellsPerEdge * inked;
}

} // namespace

std::vector<std::size_t> distinctByCost(std::span<const Verdict> verdicts) {
    std::vector<std::size_t> order(verdicts.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t i) { return verdicts[i].cost; });
    std::vector<std::size_t> distinct;
    for (const std::size_t i : order) {
        if (std::ranges::none_of(distinct, [&](std::size_t better) {
                return lookAlike(verdicts[better].middle, verdicts[i].middle);
            }))
            distinct.push_back(i);
    }
    return distinct;
}

Critic::Critic(const Ends& ends, Expectations expectations)
    : m_expected(std::move(expectations)), m_box(boundsOf(ends[0]).united(boundsOf(ends[1]))) {
    constexpr std::size_t kMostColours = 64;
    for (const MorphPieces& pieces : ends) {
        for (const MorphPiece& piece : pieces) {
            m_border += piece.look.isBackground ? 0 : borderLength(piece) / 2;
            if (m_palette.size() < kMostColours && std::ranges::none_of(m_palette, [&](Vec3 known) {
                    return length(known - piece.look.colour) < kSameColour;
                }))
                m_palette.push_back(piece.look.colour);
        }
    }
    m_ends = {sketchOf(marksOf(ends[0])), sketchOf(marksOf(ends[1]))};
    m_common.resize(m_palette.size() + 1);
    forEachPixel(m_ends[0].cells(), [&](Pixel cell) {
        const std::uint8_t colour = m_ends[0].cells()[cell];
        if (std::ranges::all_of(m_ends, [&](const Sketch& end) {
                return end.cells()[cell] == colour && end.isInner(cell) &&
                       (colour != 0 || end.isInHole(cell));
            }))
            m_common[colour].push_back(cell);
    });
}

Verdict Critic::judge(std::span<const Way* const> ways) const {
    double effort = 0;
    bool staysUpright = true;
    std::vector<const PieceMove*> moves;
    for (const Way* way : ways) {
        for (const PieceMove& move : *way) {
            moves.push_back(&move);
            effort += move.lookAt(0).isBackground ? 0 : effortOf(move);
            staysUpright &= !explainsAsymmetry(
                ways.size() == 1 && move.ownTurn.angle != 0 ? move.ownTurn : move.drawingTurn);
        }
    }
    Verdict verdict = judge(
        [&](double t) {
            std::vector<Mark> marks;
            marks.reserve(moves.size());
            for (const PieceMove* move : moves)
                marks.push_back({move->coarseAt(t), move->isClosed(), move->lookAt(t),
                                 move->wipeAt(t),
                                 move->wipe.empty() && !(move->source && move->destination)});
            return marks;
        },
        staysUpright);
    verdict.cost += effort / (m_border + kDistanceEpsilon);
    return verdict;
}

Verdict Critic::judge(const std::function<std::vector<Mark>(double t)>& marksAt,
                      bool staysUpright) const {
    constexpr double kAsymmetryCost = 25;
    constexpr double kMostForAsymmetry = 2.5;
    // For touching the page's edge at all, and then by the drawing's size.
    constexpr double kOffPageCost = 1;
    constexpr double kOverhangCost = 10;
    // Of the largest change between frames, over the mean one.
    constexpr double kEvenEnough = 1.5;
    constexpr double kJumpCost = 1;
    const double ownAsymmetry = std::max(asymmetryOf(m_ends[0], 0), asymmetryOf(m_ends[1], 1));
    Verdict verdict;
    std::vector<double> faults;
    double asymmetry = 0;
    double overhang = 0;
    const auto isInkedInOne = [](std::uint8_t a, std::uint8_t b) { return (a == 0) != (b == 0); };
    std::vector<double> changes;
    Mask before = m_ends[0].cells();
    for (int step = 1; step < kJudgedSteps; ++step) {
        const double t = 1.0 * step / kJudgedSteps;
        std::vector<Mark> marks = marksAt(t);
        overhang = std::max(overhang, overhangOf(marks));
        const Sketch frame = sketchOf(std::move(marks));
        faults.push_back(weightCost(frame.build(), t) + crossingCost(frame) +
                         disturbanceCost(frame, staysUpright ? m_expected.sharedOutline
                                                             : m_expected.equalOutline));
        if (staysUpright)
            asymmetry = std::max(asymmetry, asymmetryOf(frame, t) - ownAsymmetry);
        changes.push_back(
            differenceBetween(std::exchange(before, frame.cells()), frame.cells(), isInkedInOne));
        if (2 * step == kJudgedSteps)
            verdict.middle = frame.cells();
    }
    changes.push_back(differenceBetween(before, m_ends[1].cells(), isInkedInOne));
    // A fault shows even in one frame, and more if it lasts.
    verdict.cost = (std::ranges::max(faults) + averageOf(faults)) / 2 +
                   kJumpCost * beyond(std::ranges::max(changes) / (averageOf(changes) + kFewCells),
                                      kEvenEnough) +
                   std::min(kAsymmetryCost * asymmetry, kMostForAsymmetry) +
                   (overhang > 0 ? kOffPageCost + kOverhangCost * overhang : 0);
    return verdict;
}

Sketch Critic::sketchOf(std::vector<Mark> marks) const {
    // For what swings out beyond the ends.
    constexpr double kMargin = 0.03;
    std::erase_if(marks, [](const Mark& mark) { return mark.look.isBackground; });
    std::ranges::stable_sort(marks, {}, [](const Mark& mark) { return mark.look.height; });
    return {marks, m_palette, m_box.inflated(kMargin * length(m_box.size()) + kDistanceEpsilon)};
}

double Critic::effortOf(const PieceMove& move) const {
    // The share of the strain that is the turning of edges, and not their stretching.
    constexpr double kBendShare = 0.25;
    constexpr double kTurnCostPerRadian = 0.1;
    constexpr int kSteps = 4;
    Strain strain;
    for (const std::vector<Passage>* passages : {&move.outlines, &move.holes}) {
        for (const Passage& passage : *passages) {
            std::array<Ring, kSteps + 1> frames;
            for (int step = 0; step <= kSteps; ++step)
                frames[step] = passage.coarseAt(1.0 * step / kSteps);
            addStrain(strain, frames, passage.isClosed());
        }
    }
    const PieceLook look = move.lookAt(0.5);
    const double sides = look.isFilled ? 1 : 2;
    const double border =
        sides * strain.length / kSteps + (move.isClosed() ? 0 : std::numbers::pi * look.width);
    return sides * (kTravelCost * strain.travel / (length(m_box.size()) + kDistanceEpsilon) +
                    kVanishingCost * std::lerp(strain.stretch, strain.bend, kBendShare)) +
           border * (move.surcharge +
                     kTurnCostPerRadian * std::abs(move.ownTurn.angle + move.drawingTurn.angle) +
                     kRecolouringCost * length(move.lookAt(0).colour - move.lookAt(1).colour));
}

double Critic::weightCost(const Build& build, double t) const {
    // Each pair is the ratio to the ends that goes unnoticed, and the cost of going on beyond it.
    constexpr Vec2 kThickening{1.12, 5};
    constexpr Vec2 kThinning{1.3, 1.4};
    constexpr Vec2 kSwelling{1.12, 4};
    constexpr Vec2 kWasting{1.12, 2};
    constexpr Vec2 kMelting{1.04, 2};
    const auto costOf = [](Vec2 fault, double more, double less) {
        constexpr double kWorstRatio = 2.5;
        return fault.y * beyond(std::min((more + 0.5) / (less + 0.5), kWorstRatio), fault.x);
    };
    const Build& from = m_ends[0].build();
    const Build& to = m_ends[1].build();
    const double area = std::lerp(from.area, to.area, t);
    // A shape that is only scaled has less than that.
    const double scaledArea = std::pow(std::lerp(std::sqrt(from.area), std::sqrt(to.area), t), 2);
    return costOf(kThickening, build.thickest, std::max(from.thickest, to.thickest)) +
           costOf(kThinning, std::min(from.thinnest, to.thinnest), build.thinnest) +
           costOf(kSwelling, build.area, area) + costOf(kWasting, scaledArea, build.area) +
           costOf(kMelting, std::lerp(from.border, to.border, t), build.border);
}

double Critic::crossingCost(const Sketch& frame) const {
    constexpr double kCrumbCost = 0.6;
    constexpr double kInsideOutCost = 15;
    const Build& from = m_ends[0].build();
    const Build& to = m_ends[1].build();
    const int pieces = std::max(from.pieces, to.pieces);
    const int holes = std::max(from.holes, to.holes);
    // One more among many is less noticed.
    return kCrumbCost * std::sqrt((beyond(frame.build().pieces, pieces) +
                                   beyond(frame.build().holes, holes)) /
                                  std::max(pieces, 1)) +
           kInsideOutCost * frame.insideOut() / (frame.build().area + 1);
}

double Critic::disturbanceCost(const Sketch& frame, double sharedOutline) const {
    constexpr double kMovedInkCost = 28;
    constexpr double kShutHoleCost = 5;
    // A hole's walls may move in by this share of it.
    constexpr double kHoleLeeway = 0.35;
    double cost = 0;
    for (std::size_t colour = 0; colour < m_common.size(); ++colour) {
        const double lost =
            std::ranges::count_if(m_common[colour],
                                  [&](Pixel cell) { return frame.cells()[cell] != colour; }) /
            (m_common[colour].size() + kFewCells);
        cost += colour == 0 ? kShutHoleCost * beyond(lost, kHoleLeeway)
                            : kMovedInkCost * sharedOutline * lost;
    }
    return cost;
}

double Critic::asymmetryOf(const Sketch& frame, double t) const {
    const Affine fromCells = frame.toCells().inverse().value_or(Affine{});
    int worst = 0;
    for (Mirror mirror : m_expected.mirrors) {
        mirror.point += t * m_expected.drift;
        const Affine reflection = frame.toCells() * mirror.reflection() * fromCells;
        int differing = 0;
        forEachPixel(frame.cells(), [&](Pixel cell) {
            if (frame.cells()[cell] != 0 && frame.isInner(cell))
                differing +=
                    int{clampedAt(frame.cells(), pixelAt(reflection.map(centreOf(cell)))) !=
                        frame.cells()[cell]};
        });
        worst = std::max(worst, differing);
    }
    return worst / (frame.build().area + 1);
}

double Critic::overhangOf(std::span<const Mark> marks) const {
    constexpr double kUnseen = 0.002;
    if (m_expected.page.isEmpty())
        return 0;
    const Rect room = m_expected.page.united(m_box);
    Rect reached = room;
    for (const Mark& mark : marks) {
        for (const Ring& ring : mark.rings) {
            if (!mark.look.isBackground && mark.clip.empty())
                reached.include(bounds(ring).inflated(mark.look.width / 2));
        }
    }
    return beyond(distance(reached.size(), room.size()) / (length(m_box.size()) + kDistanceEpsilon),
                  kUnseen);
}

} // namespace tawami::morph_detail
