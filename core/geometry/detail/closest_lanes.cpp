#include "core/geometry/detail/closest_lanes.h"

// Highway compiles this file once for each instruction set, and chooses among them at run time.
// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/geometry/detail/closest_lanes.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace tawami::geometry_detail::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// The search runs in single precision, which has twice the lanes, and only its last step in double.
using Singles = hn::CappedTag<float, 16>;
using Doubles = hn::CappedTag<double, 8>;
using Counts = hn::RebindToSigned<Singles>;

template <class T>
using Column = std::array<T, kLaneBlockSize>;

/// A cubic has at most three minima between its ends, and seldom more than two.
inline constexpr int kCandidates = 2;
inline constexpr float kNoPart = -1;

template <class Tag>
HWY_INLINE hn::Vec<Tag> all(Tag tag, double value) {
    return hn::Set(tag, static_cast<hn::TFromD<Tag>>(value));
}

/// One coordinate of C(u) − Q.
template <class Tag, class Numbers = hn::Vec<Tag>>
HWY_INLINE Numbers offsetAt(Tag tag, double b, double c, double d, Numbers u, Numbers query) {
    return hn::MulSub(hn::MulAdd(hn::MulAdd(all(tag, d), u, all(tag, c)), u, all(tag, b)), u,
                      query);
}

template <class Tag, class Numbers = hn::Vec<Tag>>
HWY_INLINE Numbers squaredDistanceAt(Tag tag, const std::array<Vec2, 3>& powers, Numbers u,
                                     Numbers x, Numbers y) {
    const auto& [b, c, d] = powers;
    const Numbers dx = offsetAt(tag, b.x, c.x, d.x, u, x);
    const Numbers dy = offsetAt(tag, b.y, c.y, d.y, u, y);
    return hn::MulAdd(dx, dx, hn::Mul(dy, dy));
}

/// g / g′. Where g falls, it is huge and leads downhill.
template <class Tag, class Numbers = hn::Vec<Tag>>
HWY_INLINE Numbers newtonStep(Tag tag, const std::array<Vec2, 3>& powers, Numbers u, Numbers x,
                              Numbers y) {
    constexpr double kLeastSlope = 1e-20;
    const auto& [b, c, d] = powers;
    const Numbers dx = offsetAt(tag, b.x, c.x, d.x, u, x);
    const Numbers dy = offsetAt(tag, b.y, c.y, d.y, u, y);
    const Numbers vx =
        hn::MulAdd(hn::MulAdd(all(tag, 3 * d.x), u, all(tag, 2 * c.x)), u, all(tag, b.x));
    const Numbers vy =
        hn::MulAdd(hn::MulAdd(all(tag, 3 * d.y), u, all(tag, 2 * c.y)), u, all(tag, b.y));
    const Numbers bend =
        hn::MulAdd(dx, hn::MulAdd(all(tag, 6 * d.x), u, all(tag, 2 * c.x)),
                   hn::Mul(dy, hn::MulAdd(all(tag, 6 * d.y), u, all(tag, 2 * c.y))));
    const Numbers slope = hn::MulAdd(vx, vx, hn::MulAdd(vy, vy, bend));
    return hn::Div(hn::MulAdd(vx, dx, hn::Mul(vy, dy)), hn::Max(slope, all(tag, kLeastSlope)));
}

struct Search {
    Column<float> x;
    Column<float> y;
    /// The first and the last part in which g rises through zero, or kNoPart.
    std::array<Column<float>, kCandidates> parts;
    std::array<Column<float>, kCandidates> roots;
    /// 1 where those are proved to hold every minimum, and otherwise 0.
    Column<float> isProved;
};

HWY_INLINE void isolateMinima(const LaneCubic& cubic, Search& search) {
    // Of the terms' sum: what rounding them to single precision can change.
    constexpr double kRounding = 5e-7;
    constexpr int kSignBit = 31;
    const Singles tag;
    const Counts counts;
    for (std::size_t i = 0; i < kLaneBlockSize; i += hn::Lanes(tag)) {
        const auto x = hn::LoadU(tag, &search.x[i]);
        const auto y = hn::LoadU(tag, &search.y[i]);
        auto first = all(tag, kNoPart);
        auto last = first;
        auto smallest = all(tag, 1);
        // Signs are −1 or 0, so the counts below run downwards.
        auto sign = hn::Zero(counts);
        auto rises = sign;
        auto mostChanges = sign;
        for (int part = 0; part < kLaneParts; ++part) {
            auto changes = hn::Zero(counts);
            for (int k = part == 0 ? 0 : 1; k < 6; ++k) {
                const auto& [constant, perX, perY] = cubic.slopes[part][k];
                const auto value =
                    hn::MulAdd(hn::Set(tag, perX), x,
                               hn::MulAdd(hn::Set(tag, perY), y, hn::Set(tag, constant)));
                const auto next = hn::ShiftRight<kSignBit>(hn::BitCast(counts, value));
                changes = k == 0 ? changes : hn::Add(changes, hn::Xor(next, sign));
                smallest = hn::Min(smallest, hn::Abs(value));
                sign = next;
            }
            mostChanges = hn::Min(mostChanges, changes);
            const auto doesRise = hn::Lt(changes, sign);
            rises = hn::Add(rises, hn::VecFromMask(counts, doesRise));
            last = hn::IfThenElse(hn::RebindMask(tag, doesRise), all(tag, part), last);
            first = hn::IfThenElse(hn::Lt(first, hn::Zero(tag)), last, first);
        }
        const auto areSimple = hn::And(hn::Gt(mostChanges, hn::Set(counts, -2)),
                                       hn::Gt(rises, hn::Set(counts, -kCandidates - 1)));
        const auto areSignsSure =
            hn::Gt(smallest, hn::MulAdd(hn::Add(hn::Abs(x), hn::Abs(y)), all(tag, kRounding),
                                        all(tag, kRounding)));
        hn::StoreU(first, tag, &search.parts[0][i]);
        hn::StoreU(last, tag, &search.parts[1][i]);
        hn::StoreU(
            hn::IfThenElseZero(hn::And(hn::RebindMask(tag, areSimple), areSignsSure), all(tag, 1)),
            tag, &search.isProved[i]);
    }
}

/// Newton's method within each part. All queries take one step before any takes the next, so that
/// no division is waited for.
HWY_INLINE void approachRoots(std::array<Vec2, 3> powers, Search& search) {
    // From the middle of a part, this many nearly always use up single precision.
    constexpr int kSteps = 4;
    const Singles tag;
    const auto width = all(tag, 1.0 / kLaneParts);
    for (int step = 0; step < kSteps; ++step) {
        for (int candidate = 0; candidate < kCandidates; ++candidate) {
            for (std::size_t i = 0; i < kLaneBlockSize; i += hn::Lanes(tag)) {
                const auto low = hn::Mul(hn::LoadU(tag, &search.parts[candidate][i]), width);
                const auto u = step == 0 ? hn::MulAdd(all(tag, 0.5), width, low)
                                         : hn::LoadU(tag, &search.roots[candidate][i]);
                const auto next =
                    hn::Sub(u, newtonStep(tag, powers, u, hn::LoadU(tag, &search.x[i]),
                                          hn::LoadU(tag, &search.y[i])));
                hn::StoreU(hn::Min(hn::Max(next, low), hn::Add(low, width)), tag,
                           &search.roots[candidate][i]);
            }
        }
    }
}

HWY_INLINE hn::Vec<Doubles> widened(const float& first) {
    return hn::PromoteTo(Doubles(), hn::LoadU(hn::Rebind<float, Doubles>(), &first));
}

HWY_INLINE void chooseNearest(std::array<Vec2, 3> powers, const Search& search, LaneBlock& block) {
    // The error after a step is about the square of the step.
    constexpr double kLastStep = 4e-6;
    const Doubles tag;
    const auto zero = hn::Zero(tag);
    const auto one = all(tag, 1);
    for (std::size_t i = 0; i < kLaneBlockSize; i += hn::Lanes(tag)) {
        const auto x = hn::LoadU(tag, &block.x[i]);
        const auto y = hn::LoadU(tag, &block.y[i]);
        const auto hasRoots = hn::Ge(widened(search.parts[0][i]), zero);
        auto isUnsettled = hn::Eq(widened(search.isProved[i]), zero);
        const auto toStart = hn::MulAdd(x, x, hn::Mul(y, y));
        const auto toEnd = squaredDistanceAt(tag, powers, one, x, y);
        auto best = hn::IfThenElseZero(hn::Lt(toEnd, toStart), one);
        auto least = hn::Min(toStart, toEnd);
        for (int candidate = 0; candidate < kCandidates; ++candidate) {
            const auto root = widened(search.roots[candidate][i]);
            const auto step = newtonStep(tag, powers, root, x, y);
            isUnsettled = hn::Or(isUnsettled,
                                 hn::AndNot(hn::Lt(hn::Abs(step), all(tag, kLastStep)), hasRoots));
            const auto u =
                hn::IfThenElseZero(hasRoots, hn::Min(hn::Max(hn::Sub(root, step), zero), one));
            const auto squared = squaredDistanceAt(tag, powers, u, x, y);
            best = hn::IfThenElse(hn::Lt(squared, least), u, best);
            least = hn::Min(squared, least);
        }
        hn::StoreU(hn::IfThenElse(isUnsettled, all(tag, kUnsettled), best), tag, &block.u[i]);
    }
}

void solveBlock(const LaneCubic& cubic, LaneBlock& block) {
    Search search{};
    const hn::Rebind<float, Doubles> narrow;
    for (std::size_t i = 0; i < kLaneBlockSize; i += hn::Lanes(narrow)) {
        hn::StoreU(hn::DemoteTo(narrow, hn::LoadU(Doubles(), &block.x[i])), narrow, &search.x[i]);
        hn::StoreU(hn::DemoteTo(narrow, hn::LoadU(Doubles(), &block.y[i])), narrow, &search.y[i]);
    }
    isolateMinima(cubic, search);
    approachRoots(cubic.powers, search);
    chooseNearest(cubic.powers, search, block);
}

} // namespace tawami::geometry_detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tawami::geometry_detail {

HWY_EXPORT(solveBlock);

void solveLanes(const LaneCubic& cubic, LaneBlock& block) {
    HWY_DYNAMIC_DISPATCH(solveBlock)(cubic, block);
}

} // namespace tawami::geometry_detail
#endif
