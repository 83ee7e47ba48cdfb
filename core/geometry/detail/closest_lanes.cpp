#include "core/geometry/detail/closest_lanes.h"

// Highway compiles this file once for each instruction set, and chooses among them at run time.
// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/geometry/detail/closest_lanes.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace tawami::detail::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, 8>;
using Numbers = hn::Vec<Tag>;

HWY_INLINE Numbers all(double value) {
    return hn::Set(Tag(), value);
}

/// 1 where the value is negative, and otherwise 0.
HWY_INLINE Numbers negative(Numbers value) {
    return hn::IfThenElseZero(hn::Lt(value, all(0)), all(1));
}

/// One coordinate of C(u) − Q.
HWY_INLINE Numbers offsetAt(double b, double c, double d, Numbers u, Numbers query) {
    return hn::MulSub(hn::MulAdd(hn::MulAdd(all(d), u, all(c)), u, all(b)), u, query);
}

HWY_INLINE Numbers squaredDistanceAt(const LaneCubic& cubic, Numbers u, Numbers x, Numbers y) {
    const auto& [b, c, d] = cubic.powers;
    const Numbers dx = offsetAt(b.x, c.x, d.x, u, x);
    const Numbers dy = offsetAt(b.y, c.y, d.y, u, y);
    return hn::MulAdd(dx, dx, hn::Mul(dy, dy));
}

/// Newton's method within one part. Raises `doubt` where it is still moving at the end.
HWY_INLINE Numbers rootIn(const LaneCubic& cubic, Numbers part, Numbers x, Numbers y,
                          Numbers& doubt) {
    constexpr int kSteps = 5;
    constexpr double kLastStep = 1e-7;
    const auto& [b, c, d] = cubic.powers;
    const Numbers low = hn::Mul(part, all(1.0 / kLaneParts));
    const Numbers high = hn::Add(low, all(1.0 / kLaneParts));
    Numbers u = hn::Add(low, all(0.5 / kLaneParts));
    Numbers step = all(0);
    for (int i = 0; i < kSteps; ++i) {
        const Numbers dx = offsetAt(b.x, c.x, d.x, u, x);
        const Numbers dy = offsetAt(b.y, c.y, d.y, u, y);
        const Numbers vx = hn::MulAdd(hn::MulAdd(all(3 * d.x), u, all(2 * c.x)), u, all(b.x));
        const Numbers vy = hn::MulAdd(hn::MulAdd(all(3 * d.y), u, all(2 * c.y)), u, all(b.y));
        const Numbers bend = hn::MulAdd(dx, hn::MulAdd(all(6 * d.x), u, all(2 * c.x)),
                                        hn::Mul(dy, hn::MulAdd(all(6 * d.y), u, all(2 * c.y))));
        const Numbers slope = hn::MulAdd(vx, vx, hn::MulAdd(vy, vy, bend));
        step = hn::Div(hn::MulAdd(vx, dx, hn::Mul(vy, dy)), hn::Max(slope, all(1e-300)));
        u = hn::Min(hn::Max(hn::Sub(u, step), low), high);
    }
    const auto exists = hn::Ge(part, all(0));
    doubt = hn::Add(doubt, hn::IfThenElseZero(
                               hn::AndNot(hn::Lt(hn::Abs(step), all(kLastStep)), exists), all(1)));
    return hn::IfThenElseZero(exists, u);
}

void solveBlock(const LaneCubic& cubic, LaneBlock& block) {
    for (std::size_t i = 0; i < kLaneBlockSize; i += hn::Lanes(Tag())) {
        const Numbers x = hn::LoadU(Tag(), &block.x[i]);
        const Numbers y = hn::LoadU(Tag(), &block.y[i]);
        // The first and the last part in which g rises through zero, and how many there are.
        Numbers first = all(-1);
        Numbers last = all(-1);
        Numbers rises = all(0);
        Numbers doubt = all(0);
        Numbers sign = all(0);
        for (int part = 0; part < kLaneParts; ++part) {
            Numbers changes = all(0);
            for (int k = part == 0 ? 0 : 1; k < 6; ++k) {
                const auto& [constant, perQuery] = cubic.slopes[part][k];
                const Numbers next = negative(
                    hn::MulAdd(all(perQuery.x), x, hn::MulAdd(all(perQuery.y), y, all(constant))));
                changes = k == 0 ? changes : hn::Add(changes, hn::Abs(hn::Sub(next, sign)));
                sign = next;
            }
            doubt = hn::Add(doubt, negative(hn::Sub(all(1), changes)));
            const auto doesRise = hn::Gt(changes, sign);
            first = hn::IfThenElse(hn::And(doesRise, hn::Lt(first, all(0))), all(part), first);
            last = hn::IfThenElse(doesRise, all(part), last);
            rises = hn::Add(rises, hn::IfThenElseZero(doesRise, all(1)));
        }
        doubt = hn::Add(doubt, negative(hn::Sub(all(2), rises)));

        Numbers best = all(0);
        Numbers least = squaredDistanceAt(cubic, best, x, y);
        for (int candidate = 0; candidate < 3; ++candidate) {
            const Numbers u =
                candidate == 0 ? all(1) : rootIn(cubic, candidate == 1 ? first : last, x, y, doubt);
            const Numbers squared = squaredDistanceAt(cubic, u, x, y);
            best = hn::IfThenElse(hn::Lt(squared, least), u, best);
            least = hn::Min(squared, least);
        }
        hn::StoreU(hn::IfThenElse(hn::Gt(doubt, all(0)), all(kUnsettled), best), Tag(),
                   &block.u[i]);
    }
}

} // namespace tawami::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tawami::detail {

HWY_EXPORT(solveBlock);

void solveLanes(const LaneCubic& cubic, LaneBlock& block) {
    HWY_DYNAMIC_DISPATCH(solveBlock)(cubic, block);
}

} // namespace tawami::detail
#endif
