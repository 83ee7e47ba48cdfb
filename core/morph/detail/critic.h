#pragma once

#include "core/morph/detail/scene.h"
#include "core/morph/detail/sketch.h"

namespace tawami::morph_detail {

/// Every cost is in units of this one: all of a drawing's outline coming or going where it stands.
inline constexpr double kVanishingCost = 1;
/// For all of it travelling its own size.
inline constexpr double kTravelCost = 3;
/// For all of it changing its colour by 1 in Oklab.
inline constexpr double kRecolouringCost = 2;

/// For keeping all of a drawing in one piece as it moves. Other plans tear it apart, which the
/// critic only sees of one that stands still.
inline constexpr double kWholenessWorth = 1.5;

struct Verdict {
    double cost = 0;
    /// The frame in the middle.
    Mask middle;
};

/// Their numbers, the cheapest first, without those that a person would take for a cheaper one.
std::vector<std::size_t> distinctByCost(std::span<const Verdict> verdicts);

/// What the frames have to keep, besides their weight.
struct Expectations {
    Rect page;
    std::vector<Mirror> mirrors;
    /// How far the mirror lines move.
    Vec2 drift;
    /// The share of the outlines that both ends have. Ink that overlaps by chance need not stay.
    double sharedOutline = 0;
    /// The part of that which is in whole pieces. Only they can tell against a turn.
    double equalOutline = 0;
};

/// The one cost by which all plans for two ends are compared.
class Critic {
public:
    Critic(const Ends& ends, Expectations expectations);

    /// Prices the motion and the frames.
    [[nodiscard]] Verdict judge(std::span<const Way* const> ways) const;
    /// Prices the frames alone: changes of weight, crossings, ink that should have stayed, lost
    /// symmetry and leaving the page. A drawing that turns cannot keep its mirror lines.
    [[nodiscard]] Verdict judge(const std::function<std::vector<Mark>(double t)>& marksAt,
                                bool staysUpright = true) const;

private:
    [[nodiscard]] Sketch sketchOf(std::vector<Mark> marks) const;
    [[nodiscard]] double effortOf(const PieceMove& move) const;
    [[nodiscard]] double weightCost(const Build& build, double t) const;
    [[nodiscard]] double crossingCost(const Sketch& frame) const;
    [[nodiscard]] double disturbanceCost(const Sketch& frame, double sharedOutline) const;
    [[nodiscard]] double asymmetryOf(const Sketch& frame, double t) const;
    [[nodiscard]] double overhangOf(std::span<const Mark> marks) const;

    Expectations m_expected;
    Rect m_box;
    /// The mean length of the ends' borders.
    double m_border = 0;
    std::vector<Vec3> m_palette;
    std::vector<Sketch> m_ends;
    /// The cells that are the same at both ends, by colour; those of holes come first.
    std::vector<std::vector<Pixel>> m_common;
};

} // namespace tawami::morph_detail
