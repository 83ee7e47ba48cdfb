#include "core/geometry/epsilon.h"
#include "core/trace/detail/edges.h"

namespace tawami::trace_detail {

namespace {

struct Arm {
    Vec2 point;
    /// Away from the corner.
    Vec2 direction;
};

/// A heuristic. Its limits trade corners that stay round against thorns on smooth curves.
class CornerRestorer {
public:
    CornerRestorer(const EdgeLoop& loop, const Edges& edges, double blur, const PointTest& isInk)
        : m_loop(loop), m_isInk(isInk), m_size(static_cast<int>(loop.size())),
          m_spacing(edges.spacing), m_blur(blur), m_roughness(edges.roughness),
          m_deepest(
              std::min(kDeepestInSpacings * edges.spacing, edges.strokeWidth / kDepthsPerStroke)),
          m_gap(blur > kWideBlur * edges.spacing ? 2 : 1) {}

    EdgeLoop run(const PointTest& isCrowded) {
        const std::vector<int> bends = sharpBends();
        EdgeLoop result;
        result.reserve(m_size + 2 * bends.size());
        // Starting just before the first bend's zone keeps every zone in one piece.
        int next = bends.empty() ? 0 : bends.front() - m_gap;
        const int end = next + m_size;
        const auto copyUpTo = [&](int stop) {
            for (; next < stop; ++next)
                result.push_back(m_loop[wrapped(next)]);
        };
        for (std::size_t i = 0; i < bends.size(); ++i) {
            const int before = i > 0 ? bends[i - 1] : bends.back() - m_size;
            const int after = i + 1 < bends.size() ? bends[i + 1] : bends.front() + m_size;
            const int bend = bends[i];
            if (const auto tip = tipAt(bend, bend - before, after - bend);
                tip && next <= bend - m_gap && bend + m_gap < end && !isCrowded(at(bend))) {
                copyUpTo(bend - m_gap);
                appendWedge(at(bend - m_gap - 1), *tip, at(bend + m_gap + 1), result);
                next = bend + m_gap + 1;
            }
        }
        copyUpTo(end);
        return result;
    }

private:
    static constexpr double kDeepestInSpacings = 3;
    static constexpr double kDepthsPerStroke = 3;
    /// In spacings. A wider blur moves two samples on each side of a bend.
    static constexpr double kWideBlur = 0.75;

    [[nodiscard]] int wrapped(int i) const {
        return i >= 0 && i < m_size ? i : (i + 2 * m_size) % m_size;
    }
    [[nodiscard]] Vec2 at(int i) const { return m_loop[wrapped(i)].point; }

    /// The samples at which the loop turns sharply, and more than at their neighbours.
    [[nodiscard]] std::vector<int> sharpBends() const {
        constexpr int kReach = 2;
        // A rough edge has to bulge more, but never so much that a plain corner is missed.
        constexpr double kBulgePerSpacing = 0.36;
        constexpr double kBulgePerRoughness = 1.5;
        constexpr double kMostBulgePerSpacing = 0.55;
        const double leastBulge =
            std::min(kBulgePerSpacing * m_spacing + kBulgePerRoughness * m_roughness,
                     kMostBulgePerSpacing * m_spacing);
        std::vector<double> bulges(m_size);
        for (int i = 0; i < m_size; ++i)
            bulges[i] = squaredLength(at(i) - 0.5 * (at(i - kReach) + at(i + kReach)));
        std::vector<int> bends;
        for (int i = 0; i < m_size; ++i) {
            bool isPeak = bulges[i] > leastBulge * leastBulge;
            for (int k = 1; k <= kReach && isPeak; ++k)
                isPeak = bulges[i] > bulges[wrapped(i - k)] && bulges[i] >= bulges[wrapped(i + k)];
            if (isPeak)
                bends.push_back(i);
        }
        return bends;
    }

    /// The line through the samples beside a bend, as many as lie straight. `room` is the number of
    /// steps to the next bend on that side.
    [[nodiscard]] std::optional<Arm> armOf(int bend, int side, int room) const {
        // In spacings. A rougher edge needs more samples to show its direction.
        constexpr double kRoughEdge = 0.1;
        constexpr int kLongestRoughArm = 10;
        constexpr int kLongestCleanArm = 6;
        // How far samples may stray from a line and still lie straight.
        constexpr double kStrayPerRoughness = 1.3;
        constexpr double kStrayPerSpacing = 0.05;
        // The end of a thin stroke is all blur, but its middle still tells its direction.
        const int gap = std::clamp((room - 3) / 2, 1, m_gap);
        const int most =
            std::min(m_roughness > kRoughEdge * m_spacing ? kLongestRoughArm : kLongestCleanArm,
                     room - 2 * gap - 1);
        const double straight = kStrayPerRoughness * m_roughness + kStrayPerSpacing * m_spacing;
        for (int count = most; count >= 2; --count) {
            const auto sample = [&](int k) { return at(bend + side * (gap + 1 + k)); };
            Vec2 centre;
            Vec2 trend;
            for (int k = 0; k < count; ++k) {
                centre += sample(k) / count;
                trend += (k - 0.5 * (count - 1)) * sample(k);
            }
            const Arm arm{centre, normalized(trend)};
            double squares = 0;
            for (int k = 0; k < count; ++k)
                squares += std::pow(cross(arm.direction, sample(k) - centre), 2);
            if (count == 2 ? most == 2 : squares <= (count - 2) * straight * straight)
                return arm;
        }
        return std::nullopt;
    }

    /// Where the two arms meet, if blur alone can explain the gap to there.
    [[nodiscard]] std::optional<Vec2> tipAt(int bend, int roomBefore, int roomAfter) const {
        // Beyond the depth that the blur explains.
        constexpr double kSlackPerSpacing = 0.3;
        constexpr double kSlackPerRoughness = 2;
        // In pixels.
        constexpr double kProbeStep = 0.5;
        const auto back = armOf(bend, -1, roomBefore);
        const auto ahead = armOf(bend, 1, roomAfter);
        if (!back || !ahead)
            return std::nullopt;
        const double sine = cross(back->direction, ahead->direction);
        const double halfOpening = 0.5 * std::abs(angleBetween(back->direction, ahead->direction));
        constexpr double kNarrowest = radiansFromDegrees(5);
        constexpr double kWidest = radiansFromDegrees(72);
        if (halfOpening < kNarrowest || halfOpening > kWidest)
            return std::nullopt;
        const Vec2 tip = back->point + cross(ahead->point - back->point, ahead->direction) / sine *
                                           back->direction;
        const Vec2 outward = -normalized(back->direction + ahead->direction);
        const double depth = std::min(distance(tip, nearestOnChord(at(bend - 1), at(bend), tip)),
                                      distance(tip, nearestOnChord(at(bend), at(bend + 1), tip)));
        const double deepest =
            std::min(m_blur / std::tan(halfOpening) + kSlackPerSpacing * m_spacing +
                         kSlackPerRoughness * m_roughness,
                     m_deepest);
        if (depth > deepest || dot(tip - at(bend), outward) < -m_roughness)
            return std::nullopt;
        // Ink lies on the loop's right, so a right turn points into paper.
        const bool pointsIntoInk = sine > 0;
        for (int step = 2; step * kProbeStep <= 2 * depth + kProbeStep; ++step) {
            if (m_isInk(tip + (step * kProbeStep - depth) * outward) != pointsIntoInk)
                return std::nullopt;
        }
        return tip;
    }

    /// The new samples are inferred, so they bound the fit but hardly steer it.
    void appendWedge(Vec2 from, Vec2 tip, Vec2 to, EdgeLoop& loop) const {
        constexpr float kInferredWeight = 0.3F;
        const auto appendBetween = [&](Vec2 a, Vec2 b) {
            const int parts = static_cast<int>(std::lround(distance(a, b) / m_spacing));
            for (int part = 1; part < parts; ++part)
                loop.push_back(
                    {.point = lerp(a, b, 1.0 * part / parts), .weight = kInferredWeight});
        };
        appendBetween(from, tip);
        loop.push_back({.point = tip, .weight = kInferredWeight});
        appendBetween(tip, to);
    }

    const EdgeLoop& m_loop;
    const PointTest& m_isInk;
    int m_size;
    double m_spacing;
    double m_blur;
    double m_roughness;
    /// The most that a tip may add. On small print, a longer one would be a thorn.
    double m_deepest;
    /// How many samples on each side of a bend the blur has moved.
    int m_gap;
};

} // namespace

void restoreCorners(EdgeLoop& loop, const Edges& edges, double blur, const PointTest& isInk,
                    const PointTest& isCrowded) {
    constexpr std::size_t kShortestLoop = 14;
    if (loop.size() >= kShortestLoop)
        loop = CornerRestorer(loop, edges, blur, isInk).run(isCrowded);
}

} // namespace tawami::trace_detail
